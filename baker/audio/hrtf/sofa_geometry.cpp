#include "baker/audio/hrtf/sofa_geometry.h"

#include <array>
#include <string>

#include <mysofa.h>

namespace earshot {
namespace {

/// SOFA has x ahead and y to the left.
constexpr Vec3 kSofaAhead{1, 0, 0}, kSofaUp{0, 0, 1};

/// Nothing if the array does not say.
std::optional<bool> isSpherical(const MYSOFA_ARRAY& array) {
  std::string key = "Type";
  const char* type = mysofa_getAttribute(array.attributes, key.data());
  if (!type) return std::nullopt;
  return *type == 's' || *type == 'S';
}

Vec3 sofaPoint(const float* first, size_t stride, bool spherical) {
  std::array<float, 3> values{first[0], first[stride], first[2 * stride]};
  if (spherical) mysofa_s2c(values.data());
  return {values[0], values[1], values[2]};
}

/// An array has one point for all measurements, one for each, or none.
Vec3 sofaPointAt(const MYSOFA_ARRAY& array, size_t measurement, bool spherical, Vec3 absent) {
  if (!array.values || array.elements == 0) return absent;
  return sofaPoint(array.values + 3 * measurement % array.elements, 1, spherical);
}

Vec3 sofaUpAt(const MYSOFA_HRTF& sofa, size_t measurement, Vec3 ahead) {
  // The view's type holds for up too, but some writers leave a Cartesian up beside a spherical view.
  const bool spherical =
      isSpherical(sofa.ListenerUp).value_or(isSpherical(sofa.ListenerView).value_or(false));
  const Vec3 given = sofaPointAt(sofa.ListenerUp, measurement, spherical, kSofaUp);
  const bool isCartesianDefault = sofaPointAt(sofa.ListenerUp, measurement, false, kSofaUp) == kSofaUp;
  const Vec3 up = isCartesianDefault ? kSofaUp : given;
  return unitOr(up - ahead * dot(up, ahead), kSofaUp);
}

}  // namespace

std::optional<std::vector<Vec3>> sofaSourcesFromTheHead(const MYSOFA_HRTF& sofa) {
  for (const MYSOFA_ARRAY* array :
       {&sofa.SourcePosition, &sofa.ListenerPosition, &sofa.ListenerView, &sofa.ListenerUp}) {
    if (array->elements != 0 && array->elements != 3 && array->elements != size_t{3} * sofa.M)
      return std::nullopt;
  }
  std::vector<Vec3> sources;
  for (size_t i = 0; i < sofa.M; ++i) {
    const auto pointOf = [i](const MYSOFA_ARRAY& array, bool isUsuallySpherical, Vec3 absent) {
      return sofaPointAt(array, i, isSpherical(array).value_or(isUsuallySpherical), absent);
    };
    const Vec3 offset = pointOf(sofa.SourcePosition, true, {}) - pointOf(sofa.ListenerPosition, false, {});
    const Vec3 ahead = unitOr(pointOf(sofa.ListenerView, false, kSofaAhead), kSofaAhead);
    const Vec3 up = sofaUpAt(sofa, i, ahead);
    sources.push_back({dot(offset, cross(ahead, up)), dot(offset, ahead), dot(offset, up)});
  }
  return sources;
}

bool isFirstReceiverOnTheLeft(const MYSOFA_HRTF& sofa) {
  const MYSOFA_ARRAY& receivers = sofa.ReceiverPosition;
  // By receiver, then coordinate, then measurement; the first measurement's will do.
  const size_t stride = receivers.elements / 6;
  if (!receivers.values || stride == 0) return false;
  const bool spherical = isSpherical(receivers).value_or(false);
  return sofaPoint(receivers.values, stride, spherical).y >
         sofaPoint(receivers.values + 3 * stride, stride, spherical).y;
}

}  // namespace earshot
