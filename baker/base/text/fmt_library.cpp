// The part of {fmt} that is not inline, so that the bake library links nothing else. The build renames its
// namespace, so a game may have a {fmt} of its own.
#include <fmt/format-inl.h>

template fmt::detail::thousands_sep_result<char> fmt::detail::thousands_sep_impl<char>(locale_ref);
template char fmt::detail::decimal_point_impl<char>(locale_ref);
