// The assertions that Layouts.cs prints. It needs no standard library, so clang can check it for any target.
#pragma once

#include <stddef.h>
#include <stdint.h>

// The names of C#'s types.
using Void = void;
using Byte = uint8_t;
using UInt16 = uint16_t;
using Int32 = int32_t;
using UInt32 = uint32_t;
using Int64 = int64_t;
using UInt64 = uint64_t;
using UIntPtr = size_t;
using Single = float;
using Double = double;

template <class Item, size_t kCount>
struct Array;

template <class T>
struct Shape {
  using Type = T;
};
template <>
struct Shape<char> : Shape<Byte> {};
template <class T>
struct Shape<T*> {
  using Type = void*;
};
template <class T, size_t kCount>
struct Shape<T[kCount]> : Shape<Array<typename Shape<T>::Type, kCount>> {};
template <class T, size_t kRows, size_t kColumns>
struct Shape<T[kRows][kColumns]> : Shape<T[kRows * kColumns]>{};

template <class Result, class... Parameters>
auto shapeOfCall(Result (*)(Parameters...)) ->
    typename Shape<Result>::Type (*)(typename Shape<Parameters>::Type...);

// Mono measured sizes and offsets with 64-bit pointers. With others, only the types are held.
constexpr bool kOtherPointers = sizeof(void*) != 8;

#define SIZE(Struct, bytes) static_assert(kOtherPointers || sizeof(Struct) == (bytes))
#define FIELD(Struct, name, offset, ...)                               \
  static_assert(kOtherPointers || offsetof(Struct, name) == (offset)); \
  static_assert(__is_same(Shape<decltype(Struct::name)>::Type, __VA_ARGS__))
#define FUNCTION(name, ...) static_assert(__is_same(decltype(*shapeOfCall(name)), Shape<__VA_ARGS__>::Type&))
#define CALLBACK(Struct, name, ...) FUNCTION(Struct().name, __VA_ARGS__)
