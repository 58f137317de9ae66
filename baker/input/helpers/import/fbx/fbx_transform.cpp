#include "baker/input/helpers/import/fbx/fbx_transform.h"

namespace earshot {
namespace {

/// Values of InheritType. The SDK calls them RrSs, RSrs and Rrs.
constexpr double kScaleAlongOwnAxes = 0, kScaleAlongParentAxes = 1, kWithoutParentScale = 2;

Affine fbxEulerTurn(Vec3 degrees, double order = 0) {
  // For each value of RotationOrder, the axes from the first turn to the last.
  constexpr int kAxes[6][3] = {{0, 1, 2}, {0, 2, 1}, {1, 2, 0}, {1, 0, 2}, {2, 0, 1}, {2, 1, 0}};
  Affine turn;
  for (const int axis : kAxes[order >= 0 && order < 6 ? static_cast<int>(order) : 0]) {
    Vec3 about;
    about[axis] = 1;
    turn = Affine::turningAbout(about, degrees[axis]) * turn;
  }
  return turn;
}

Affine fbxRotation(const FbxObject& node) {
  const Vec3 degrees = node.vector("Lcl Rotation");
  // Without it, the order and the turns before and after are stored but have no effect.
  if (node.number("RotationActive", 0) == 0 || node.number("RotationSpaceForLimitOnly", 0) != 0)
    return fbxEulerTurn(degrees);
  return fbxEulerTurn(node.vector("PreRotation")) * fbxEulerTurn(degrees, node.number("RotationOrder", 0)) *
         fbxEulerTurn(node.vector("PostRotation")).inverse();
}

Affine aboutPivot(const Affine& change, Vec3 pivot, Vec3 offset) {
  return Affine::moving(offset + pivot) * change * Affine::moving(-pivot);
}

}  // namespace

FbxPlace placeFbxNode(const FbxObject& node, const FbxPlace& parent) {
  const Affine rotation = fbxRotation(node), scale = Affine::scaling(node.vector("Lcl Scaling", {1, 1, 1}));
  const Affine local = Affine::moving(node.vector("Lcl Translation")) *
                       aboutPivot(rotation, node.vector("RotationPivot"), node.vector("RotationOffset")) *
                       aboutPivot(scale, node.vector("ScalingPivot"), node.vector("ScalingOffset"));
  FbxPlace place{local, parent.toFile * local, parent.rotation * rotation, scale};
  const double inheritance = node.number("InheritType", kScaleAlongParentAxes);
  if (inheritance != kScaleAlongOwnAxes && inheritance != kWithoutParentScale) return place;

  Affine inherited = parent.rotation.inverse() * parent.toFile;
  if (inheritance == kWithoutParentScale) inherited = inherited * parent.ownScale.inverse();
  const Vec3 origin = place.toFile.origin;
  place.toFile = place.rotation * inherited * scale;
  place.toFile.origin = origin;
  place.toParent = parent.toFile.inverse() * place.toFile;
  place.toParent.origin = local.origin;
  return place;
}

Affine fbxGeometricTransform(const FbxObject& node) {
  return Affine::moving(node.vector("GeometricTranslation")) *
         fbxEulerTurn(node.vector("GeometricRotation")) *
         Affine::scaling(node.vector("GeometricScaling", {1, 1, 1}));
}

}  // namespace earshot
