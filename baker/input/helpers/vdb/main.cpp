// earshot-vdb: answers with the bytes of a new OpenVDB file, or with the voxels of an existing one.
#include "baker/input/helpers/vdb/grids.h"

namespace earshot {

Bytes serveRequest(const std::filesystem::path& file, ByteSpan request, WorkAllowance& allowance) {
  const VdbMessage message = decodeVdbMessage(request);
  allowance.grantFor(request.size());
  if (message.isWrite) return writeGrids(message);
  return encodeVdbMessage({.sets = readGrids(file, message, allowance)});
}

}  // namespace earshot
