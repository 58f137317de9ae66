#pragma once

#include <gmock/gmock.h>

#include "earshot/base.hpp"

namespace earshot {

template <class Call>
void expectFailure(EarshotResult result, const std::string& words, const Call& call) {
  try {
    call();
    ADD_FAILURE() << "no failure that says: " << words;
  } catch (const api::Error& fault) {
    EXPECT_EQ(fault.result(), result) << fault.what();
    EXPECT_THAT(fault.what(), testing::HasSubstr(words));
    EXPECT_THAT(fault.what(), testing::Not(testing::HasSubstr("--")));
  }
}

template <class Call>
void expectInvalid(const std::string& words, const Call& call) {
  expectFailure(EARSHOT_INVALID_ARGUMENT, words, call);
}

}  // namespace earshot
