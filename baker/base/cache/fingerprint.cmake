# Writes OUTPUT, which defines bakerFingerprint() from VERSION and the files that OUTPUT.sources lists.
file(READ ${OUTPUT}.sources sources)
foreach(source IN LISTS sources)
  file(SHA1 ${source} hash)
  string(APPEND hashes ${hash})
endforeach()
string(SHA1 hash "${hashes}")
file(WRITE ${OUTPUT} "#include <string_view>
namespace earshot {
std::string_view bakerFingerprint() { return \"${VERSION}+${hash}\"; }
}
")
