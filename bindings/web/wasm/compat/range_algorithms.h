// The std::ranges algorithms that Earshot uses, over the older ones. The library of emscripten 3.1.6 has
// none.
#pragma once

#include <algorithm>
#include <functional>
#include <iterator>

namespace std::ranges {
namespace compat {

template <class T>
concept Whole = requires(T& range) {
  std::begin(range);
};

template <class T>
concept Position = !Whole<T>;

struct Same {
  template <class T>
  constexpr T&& operator()(T&& value) const {
    return std::forward<T>(value);
  }
};

template <class Test, class Key>
constexpr auto byKey(Test& test, Key& key) {
  return [&](auto&&... values) -> bool { return std::invoke(test, std::invoke(key, values)...); };
}

template <class Value, class Key>
constexpr auto equalTo(const Value& value, Key& key) {
  return [&](auto&& element) -> bool { return std::invoke(key, element) == value; };
}

template <class Iterator>
struct Stretch {
  Iterator first, last;
  constexpr Iterator begin() const { return first; }
  constexpr Iterator end() const { return last; }
  constexpr size_t size() const { return static_cast<size_t>(last - first); }
  constexpr bool empty() const { return first == last; }
};

template <class T>
struct Extremes {
  T min, max;
};

template <class In, class Out>
struct Ends {
  In in;
  Out out;
};

}  // namespace compat

#define EARSHOT_WHOLE(range) std::begin(range), std::end(range)

#define EARSHOT_WITH_ORDER(name)                                                     \
  template <compat::Whole Range, class Less = std::less<>, class Key = compat::Same> \
  constexpr auto name(Range&& range, Less less = {}, Key key = {}) {                 \
    return std::name(EARSHOT_WHOLE(range), compat::byKey(less, key));                \
  }                                                                                  \
  template <compat::Position At, class Less = std::less<>, class Key = compat::Same> \
  constexpr auto name(At first, At last, Less less = {}, Key key = {}) {             \
    return std::name(first, last, compat::byKey(less, key));                         \
  }
EARSHOT_WITH_ORDER(sort)
EARSHOT_WITH_ORDER(stable_sort)
EARSHOT_WITH_ORDER(is_sorted)
EARSHOT_WITH_ORDER(min_element)
EARSHOT_WITH_ORDER(max_element)
EARSHOT_WITH_ORDER(make_heap)
EARSHOT_WITH_ORDER(push_heap)
EARSHOT_WITH_ORDER(pop_heap)

#define EARSHOT_WITH_TEST(name)                                        \
  template <compat::Whole Range, class Test, class Key = compat::Same> \
  constexpr auto name(Range&& range, Test test, Key key = {}) {        \
    return std::name(EARSHOT_WHOLE(range), compat::byKey(test, key));  \
  }
EARSHOT_WITH_TEST(all_of)
EARSHOT_WITH_TEST(any_of)
EARSHOT_WITH_TEST(none_of)
EARSHOT_WITH_TEST(find_if)
EARSHOT_WITH_TEST(find_if_not)
EARSHOT_WITH_TEST(count_if)
EARSHOT_WITH_TEST(partition_point)

template <compat::Whole Range, class Value, class Key = compat::Same>
constexpr auto find(Range&& range, const Value& value, Key key = {}) {
  return std::find_if(EARSHOT_WHOLE(range), compat::equalTo(value, key));
}

template <compat::Whole Range, class Value, class Key = compat::Same>
constexpr auto count(Range&& range, const Value& value, Key key = {}) {
  return std::count_if(EARSHOT_WHOLE(range), compat::equalTo(value, key));
}

template <compat::Whole Range, class Test = std::equal_to<>, class Key = compat::Same>
constexpr auto adjacent_find(Range&& range, Test test = {}, Key key = {}) {
  return std::adjacent_find(EARSHOT_WHOLE(range), compat::byKey(test, key));
}

template <compat::Whole Range, class Value, class Less = std::less<>, class Key = compat::Same>
constexpr auto lower_bound(Range&& range, const Value& value, Less less = {}, Key key = {}) {
  return std::partition_point(EARSHOT_WHOLE(range),
                              [&](auto&& element) { return less(std::invoke(key, element), value); });
}

template <compat::Whole Range, class Value, class Less = std::less<>, class Key = compat::Same>
constexpr auto upper_bound(Range&& range, const Value& value, Less less = {}, Key key = {}) {
  return std::partition_point(EARSHOT_WHOLE(range),
                              [&](auto&& element) { return !less(value, std::invoke(key, element)); });
}

template <compat::Position At, class Value, class Less = std::less<>, class Key = compat::Same>
constexpr auto lower_bound(At first, At last, const Value& value, Less less = {}, Key key = {}) {
  return ranges::lower_bound(compat::Stretch<At>{first, last}, value, less, key);
}

template <compat::Position At, class Value, class Less = std::less<>, class Key = compat::Same>
constexpr auto upper_bound(At first, At last, const Value& value, Less less = {}, Key key = {}) {
  return ranges::upper_bound(compat::Stretch<At>{first, last}, value, less, key);
}

template <compat::Whole Range, class Value, class Less = std::less<>, class Key = compat::Same>
constexpr bool binary_search(Range&& range, const Value& value, Less less = {}, Key key = {}) {
  const auto found = ranges::lower_bound(range, value, less, key);
  return found != std::end(range) && !less(value, std::invoke(key, *found));
}

template <compat::Whole Range, class Less = std::less<>, class Key = compat::Same>
constexpr auto min(Range&& range, Less less = {}, Key key = {}) {
  return *ranges::min_element(range, less, key);
}

template <compat::Whole Range, class Less = std::less<>, class Key = compat::Same>
constexpr auto max(Range&& range, Less less = {}, Key key = {}) {
  return *ranges::max_element(range, less, key);
}

template <compat::Whole Range, class Less = std::less<>, class Key = compat::Same>
constexpr auto minmax_element(Range&& range, Less less = {}, Key key = {}) {
  const auto [least, most] = std::minmax_element(EARSHOT_WHOLE(range), compat::byKey(less, key));
  return compat::Extremes<decltype(std::begin(range))>{least, most};
}

template <compat::Whole Range, class Less = std::less<>, class Key = compat::Same>
constexpr auto minmax(Range&& range, Less less = {}, Key key = {}) {
  const auto found = ranges::minmax_element(range, less, key);
  return compat::Extremes<std::decay_t<decltype(*found.min)>>{*found.min, *found.max};
}

template <compat::Whole Range, class Other, class Test = std::equal_to<>, class Key = compat::Same,
          class OtherKey = compat::Same>
constexpr bool equal(Range&& range, Other&& other, Test test = {}, Key key = {}, OtherKey otherKey = {}) {
  return std::equal(EARSHOT_WHOLE(range), EARSHOT_WHOLE(other),
                    [&](auto&& a, auto&& b) { return test(std::invoke(key, a), std::invoke(otherKey, b)); });
}

template <compat::Whole Range, class Out>
constexpr auto copy(Range&& range, Out out) {
  return compat::Ends<decltype(std::end(range)), Out>{std::end(range), std::copy(EARSHOT_WHOLE(range), out)};
}

template <compat::Whole Range, class Out>
constexpr void move(Range&& range, Out out) {
  std::move(EARSHOT_WHOLE(range), out);
}

template <compat::Whole Range, class Out, class Test, class Key = compat::Same>
constexpr void copy_if(Range&& range, Out out, Test test, Key key = {}) {
  std::copy_if(EARSHOT_WHOLE(range), out, compat::byKey(test, key));
}

template <compat::Whole Range, class Out, class Change>
constexpr void transform(Range&& range, Out out, Change change) {
  std::transform(EARSHOT_WHOLE(range), out, [&](auto&& element) { return std::invoke(change, element); });
}

template <compat::Whole Range, class Value>
constexpr void fill(Range&& range, const Value& value) {
  std::fill(EARSHOT_WHOLE(range), value);
}

template <compat::Whole Range>
constexpr void reverse(Range&& range) {
  std::reverse(EARSHOT_WHOLE(range));
}

template <compat::Whole Range, class Value>
constexpr void replace(Range&& range, const Value& from, const Value& to) {
  std::replace(EARSHOT_WHOLE(range), from, to);
}

template <compat::Whole Range, class Test, class Value>
constexpr void replace_if(Range&& range, Test test, const Value& to) {
  std::replace_if(EARSHOT_WHOLE(range), test, to);
}

template <compat::Whole Range, class Test = std::equal_to<>, class Key = compat::Same>
constexpr auto unique(Range&& range, Test test = {}, Key key = {}) {
  const auto end = std::unique(EARSHOT_WHOLE(range), compat::byKey(test, key));
  return compat::Stretch<decltype(std::end(range))>{end, std::end(range)};
}

#undef EARSHOT_WITH_TEST
#undef EARSHOT_WITH_ORDER
#undef EARSHOT_WHOLE

}  // namespace std::ranges
