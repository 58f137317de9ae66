#pragma once

#include <map>
#include <string>
#include <vector>

#include <assimp/Logger.hpp>

namespace earshot {

/// Keeps those of Assimp's messages which say that it left geometry out.
class LossLog : public Assimp::Logger {
 public:
  std::vector<std::string> warnings() const;

  bool attachStream(Assimp::LogStream* /*stream*/, unsigned /*severity*/) override { return false; }
  bool detachStream(Assimp::LogStream* /*stream*/, unsigned /*severity*/) override { return false; }

 private:
  void OnDebug(const char* /*message*/) override {}
  void OnVerboseDebug(const char* /*message*/) override {}
  void OnInfo(const char* /*message*/) override {}
  void OnWarn(const char* message) override;
  void OnError(const char* message) override { OnWarn(message); }

  struct Repeated {
    std::string first;
    size_t count = 0;
  };
  std::map<std::string, Repeated> kinds_;  ///< By the message without its digits.
};

}  // namespace earshot
