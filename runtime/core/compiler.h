// What the compiler offers beyond standard C++. Whatever uses it has a plain twin that gives the same result.
// Define EARSHOT_PLAIN_CPP to build only the twins, as MSVC does.
#pragma once

// Clang has GCC's extensions for the MSVC target too, but does not define __GNUC__ there.
#if (defined(__GNUC__) || defined(__clang__)) && !defined(EARSHOT_PLAIN_CPP)
#define EARSHOT_GNU_EXTENSIONS
#endif

#ifdef EARSHOT_GNU_EXTENSIONS
#define EARSHOT_SELDOM_RUN [[gnu::cold]]
#else
#define EARSHOT_SELDOM_RUN
#endif

// GCC does not align its stack for 32-byte vectors on Windows. The build therefore has the assembler make
// every move an unaligned one, and says so.
#if defined(EARSHOT_GNU_EXTENSIONS) && defined(__x86_64__) && \
    (!defined(_WIN32) || defined(__clang__) || defined(EARSHOT_UNALIGNED_VECTOR_MOVES))
#define EARSHOT_AVX2_CLONES
#endif

namespace earshot {

#ifdef EARSHOT_AVX2_CLONES
/// Whether the processor has AVX2, FMA and BMI2, and the system saves their registers. It is set as the
/// library loads, and false before.
extern const bool kHasAvx2;
#endif

}  // namespace earshot
