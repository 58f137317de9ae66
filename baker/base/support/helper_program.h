// Assimp and OpenVDB run in programs of their own (baker/helpers). A crash or a hang in one of them then ends
// in a message, and no command pays for loading them unless it needs them.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formats/memory.h"

namespace earshot {

/// The socket on which a helper reads its request and writes its answer.
constexpr int kHelperChannel = 3;
/// With this exit status the answer is the text of a UserError.
constexpr int kHelperRefused = 10;
constexpr int kHelperOutOfMemory = 11;

/// Runs `program` on `file` and returns its answer. Throws UserError, naming `file`, if it gives none.
/// `patience` multiplies the time and the memory that it may take.
Bytes runHelper(const std::string& program, const std::filesystem::path& file, double patience = 1,
                ByteSpan request = {});

/// If the other end has gone, nothing is sent and the message received is empty.
void sendMessage(int socket, ByteSpan bytes);
Bytes receiveMessage(int socket);

}  // namespace earshot
