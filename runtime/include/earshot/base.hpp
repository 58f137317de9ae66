// What the C++ wrappers share. They own the C handles, and throw api::Error where C returns a failure.
#pragma once

#include <memory>
#include <stdexcept>

#include "earshot/base.h"

namespace earshot::api {

class Error : public std::runtime_error {
 public:
  explicit Error(const EarshotError& error) : std::runtime_error(error.message), result_(error.result) {}
  EarshotResult result() const { return result_; }

 private:
  EarshotResult result_;
};

/// Calls a C function whose last parameter is an EarshotError*.
template <class Function, class... Arguments>
void call(Function function, Arguments... arguments) {
  EarshotError error{};
  if (function(arguments..., &error) != EARSHOT_OK) throw Error(error);
}

/// Owns one C object.
template <class Object, void (*kDestroy)(Object*)>
class Handle {
 public:
  Object* get() const { return object_.get(); }

 protected:
  /// Calls a C function whose last parameters are an Object** and an EarshotError*.
  template <class Create, class... Arguments>
  explicit Handle(Create* create, Arguments... arguments) {
    Object* made = nullptr;
    call(create, arguments..., &made);
    object_.reset(made);
  }

 private:
  struct Destroy {
    void operator()(Object* object) const { kDestroy(object); }
  };
  std::unique_ptr<Object, Destroy> object_;
};

}  // namespace earshot::api
