#include "baker/tools/render/scenario_extent.h"

#include "baker/base/support/user_error.h"
#include "baker/tools/render/api_vectors.h"

namespace earshot {
namespace {

api::Extent extentOf(const ExtendedSource& source) {
  std::vector<EarshotVec3> points;
  for (const Vec3 point : source.points) points.push_back(forApi(point));
  std::vector<EarshotCurvePoint> table;
  for (const CurvePoint row : source.law.table) table.push_back({row.distance, row.level});

  EarshotExtentConfig config = earshot_extent_config();
  config.shape = static_cast<EarshotExtentShape>(source.shape);
  config.points = points.data();
  config.point_count = static_cast<uint32_t>(points.size());
  config.centre = points.front();
  std::ranges::transform(source.edges, config.edges, forApi);
  config.channel_count = source.channels;
  config.size_correction = source.sizeCorrection;
  config.model = static_cast<EarshotCurveModel>(source.law.model);
  config.offset_db = source.law.offset;
  config.min_distance = source.law.minDistance;
  config.d1 = source.law.d1;
  config.d2 = source.law.d2;
  config.alpha = source.law.alpha;
  config.table = table.data();
  config.table_count = static_cast<uint32_t>(table.size());
  config.reference = static_cast<EarshotReference>(source.reference);
  config.reference_point = forApi(source.referencePoint);
  config.projected = source.projected;
  std::ranges::copy(source.coherence, config.coherence);
  config.coherent_below = source.coherentBelow;
  config.broadband_coherence = source.broadbandCoherence;
  config.mix_in_db = source.mixInDecibels;
  return api::Extent(config);
}

}  // namespace

std::optional<api::Extent> makeExtent(const api::Scene& scene, const ScenarioSource& source) {
  if (source.extent) return extentOf(*source.extent);
  if (!source.bakedExtent) return std::nullopt;
  try {
    return api::Extent(scene, source.bakedExtent->text.c_str());
  } catch (const api::Error& fault) {
    throw UserError(source.bakedExtent->where + ": " + fault.what());
  }
}

}  // namespace earshot
