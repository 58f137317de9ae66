// triangles → anchors → rays → tally → weave with the neighbours' tallies → encode
//
// The level is swept from west to east in blocks of squares, so that only the tallies within reach are held.
#include "baker/reverb/bake_reverb.h"

#include <map>

#include "baker/base/device_choice.h"
#include "baker/base/support/parallel.h"
#include "baker/reverb/device_tracer.h"
#include "baker/reverb/tally_store.h"
#include "baker/reverb/weave.h"

namespace earshot {
namespace {

constexpr int kBlockShift = 4;
static_assert(kReverbReach <= 1 << kBlockShift, "a link reaches no further than the next block");
/// A ray that ends at its reach may look for an anchor beyond.
constexpr int kSceneMargin = kReverbReach + 2;
/// One thread's time for the rays of an anchor at medium quality, measured on an office.
constexpr double kSecondsPerAnchor = 1.5e-4;
constexpr size_t kSquaresOnDevice = 64;

class ReverbBake {
 public:
  ReverbBake(const TileJob& job, std::span<const Mover> movers, ReverbQuality quality, DeviceChoice& device)
      : job_(job),
        device_(device),
        detail_(detailOf(quality)),
        meshes_(job, movers),
        level_(job, meshes_, detail_),
        store_(job, meshes_, level_, detail_),
        work_(meshes_.squares().size()) {}

  std::vector<Chunk> run(const ColumnList& columns, bool isShard) {
    SquareList own;
    for (uint32_t square = 0; square < work_.size(); ++square) {
      const ColumnList& there = meshes_.squares()[square].columns;
      if (there.empty() ? !isShard : std::ranges::binary_search(columns, there[0])) own.push_back(square);
    }
    job_.journal.timed("reverb anchors", [&] { level_.findAnchors(level_.around(own, kSceneMargin)); });
    const std::map<Int2, SquareList> blocks = inBlocks(own);
    job_.journal.timed("reverb rays", [&] { findNotes(blocks); });

    auto woven = blocks.begin(), held = blocks.begin();
    for (auto traced = blocks.begin(); traced != blocks.end();) {
      job_.journal.progress("tracing the reverb", done_, own.size());
      SquareList missing = traced->second;
      done_ += missing.size();
      std::erase_if(missing, [&](uint32_t square) { return work_[square].note.has_value(); });
      trace(missing);
      for (const uint32_t square : traced->second) isShard ? work_[square].tally.reset() : introduce(square);
      ++traced;
      const auto isBehind = [&](auto block, auto front) {
        return block != front &&
               (front == blocks.end() || Int2{block->first.x + 1, block->first.y + 1} < front->first);
      };
      for (; !isShard && isBehind(woven, traced); ++woven) weave(woven->second);
      for (; !isShard && isBehind(held, woven); ++held) {
        for (const uint32_t square : held->second)
          work_[square] = {.payload = std::move(work_[square].payload)};
      }
    }
    return isShard ? std::vector<Chunk>() : takeChunks();
  }

 private:
  struct Work {
    Int2 heights;  ///< The bottom and the top of all that its rays can reach.
    std::optional<TallyNote> note;
    std::optional<SquareTally> tally;
    SquareList neighbours;  ///< Those that rays join it to, itself included.
    Bytes payload;
  };

  Int2 at(uint32_t square) const { return meshes_.squares()[square].at; }
  Int2 offset(uint32_t from, uint32_t to) const { return {at(to).x - at(from).x, at(to).y - at(from).y}; }

  std::map<Int2, SquareList> inBlocks(const SquareList& squares) const {
    std::map<Int2, SquareList> blocks;
    for (const uint32_t square : squares)
      blocks[{at(square).x >> kBlockShift, at(square).y >> kBlockShift}].push_back(square);
    return blocks;
  }

  static std::pair<Int2, Int2> reachOfBlock(Int2 block) {
    constexpr int kSide = 1 << kBlockShift;
    const Int2 low{block.x * kSide - kSceneMargin, block.y * kSide - kSceneMargin};
    return {low, {low.x + kSide + 2 * kSceneMargin - 1, low.y + kSide + 2 * kSceneMargin - 1}};
  }

  void findNotes(const std::map<Int2, SquareList>& blocks) {
    size_t anchorsToTrace = 0;
    for (const auto& block : blocks) {
      const SquareList& squares = block.second;
      Int2 heights{kMaxAnchorStep, -kMaxAnchorStep};
      const auto [low, high] = reachOfBlock(block.first);
      for (const uint32_t other : meshes_.within(low, high))
        heights = {std::min(heights.x, meshes_.squares()[other].bottom),
                   std::max(heights.y, meshes_.squares()[other].top)};
      parallelFor(squares.size(), [&](size_t i) {
        work_[squares[i]] = {heights, store_.findNote(squares[i], heights)};
      });
      for (const uint32_t square : squares)
        anchorsToTrace += work_[square].note ? 0 : level_.anchorsOf(square).size();
    }
    if (anchorsToTrace == 0) return;
    tracer_ =
        device_.onDevice<DeviceTracer>(static_cast<double>(anchorsToTrace) * kSecondsPerAnchor, job_.journal);
  }

  void trace(const SquareList& squares) {
    for (const auto& block : inBlocks(squares)) {
      job_.journal.timed("reverb rays", [&] {
        const auto [low, high] = reachOfBlock(block.first);
        const RayScene scene = level_.sceneOf(low, high);
        tracer_ ? traceOnDevice(scene, block.second) : traceOnThreads(scene, block.second);
      });
    }
    job_.done.traced += squares.size();
  }

  std::vector<RayOrigin> originsOf(uint32_t square, const RayScene& scene) const {
    return originsOfSquare(meshes_, square, scene, level_.anchorsOf(square), detail_);
  }

  void tally(uint32_t square, std::span<const RayOrigin> origins, std::span<const RayEnding> endings) {
    Work& work = work_[square];
    work.tally = tallyRays(meshes_, square, level_.anchorsOf(square), origins, endings, detail_);
    work.note = store_.keep(square, work.heights, *work.tally);
  }

  void traceOnThreads(const RayScene& scene, const SquareList& squares) {
    parallelFor(squares.size(), [&](size_t i) {
      const std::vector<RayOrigin> origins = originsOf(squares[i], scene);
      std::vector<RayEnding> endings(origins.size() * kEndingsPerOrigin);
      traceNatively(scene, origins, endings);
      tally(squares[i], origins, endings);
    });
  }

  void traceOnDevice(const RayScene& scene, const SquareList& squares) {
    tracer_->setScene(scene);
    for (size_t first = 0; first < squares.size(); first += kSquaresOnDevice) {
      std::vector<std::vector<RayOrigin>> each(std::min(kSquaresOnDevice, squares.size() - first));
      parallelFor(each.size(), [&](size_t i) { each[i] = originsOf(squares[first + i], scene); });
      std::vector<RayOrigin> origins;
      std::vector<size_t> starts;
      for (const std::vector<RayOrigin>& some : each) {
        starts.push_back(origins.size() * kEndingsPerOrigin);
        origins.insert(origins.end(), some.begin(), some.end());
      }
      std::vector<RayEnding> endings(origins.size() * kEndingsPerOrigin);
      tracer_->trace(origins, endings);
      parallelFor(each.size(), [&](size_t i) {
        tally(squares[first + i], each[i],
              std::span(endings).subspan(starts[i], each[i].size() * kEndingsPerOrigin));
      });
    }
  }

  void introduce(uint32_t square) {
    work_[square].neighbours.push_back(square);
    for (const TallyNote::Reached& reached : work_[square].note->reached) {
      const uint32_t other = meshes_.find({at(square).x + reached.offset.x, at(square).y + reached.offset.y});
      work_[square].neighbours.push_back(other);
      work_[other].neighbours.push_back(square);
    }
  }

  double crowdingAt(uint32_t square) const { return crowdingOf(work_[square].note->reached.size()); }

  Digest keyOfWoven(uint32_t square) const {
    const auto toward = [&](uint32_t from, uint32_t to) {
      const std::vector<TallyNote::Reached>& reached = work_[from].note->reached;
      const auto found = std::ranges::lower_bound(reached, offset(from, to), {}, &TallyNote::Reached::offset);
      return found != reached.end() && found->offset == offset(from, to) ? found->digest : Digest{};
    };
    KeyBuilder key("reverb woven");
    key.add(detail_.linksPerPatch);
    for (const uint32_t other : work_[square].neighbours)
      key.add(offset(square, other), work_[other].note->anchors, toward(square, other), toward(other, square),
              crowdingAt(other));
    return key.key();
  }

  /// Loads them, and traces again those that the cache has lost.
  void requireTallies(SquareList squares) {
    std::ranges::sort(squares);
    squares.erase(std::unique(squares.begin(), squares.end()), squares.end());
    parallelFor(squares.size(), [&](size_t i) {
      Work& work = work_[squares[i]];
      if (!work.tally) work.tally = store_.findTally(*work.note);
    });
    std::erase_if(squares, [&](uint32_t square) { return work_[square].tally.has_value(); });
    trace(squares);
  }

  void weave(SquareList squares) {
    const Stopwatch watch;
    std::erase_if(squares, [&](uint32_t square) { return level_.anchorsOf(square).empty(); });
    parallelFor(squares.size(), [&](size_t i) {
      Work& work = work_[squares[i]];
      std::ranges::sort(work.neighbours);
      work.neighbours.erase(std::unique(work.neighbours.begin(), work.neighbours.end()),
                            work.neighbours.end());
      if (job_.cache.enabled()) work.payload = job_.cache.load(keyOfWoven(squares[i])).value_or(Bytes());
    });
    std::erase_if(squares, [&](uint32_t square) { return !work_[square].payload.empty(); });
    SquareList needed;
    for (const uint32_t square : squares)
      needed.insert(needed.end(), work_[square].neighbours.begin(), work_[square].neighbours.end());
    requireTallies(std::move(needed));
    parallelFor(squares.size(), [&](size_t i) {
      Work& work = work_[squares[i]];
      std::vector<Neighbour> neighbours;
      for (const uint32_t other : work.neighbours)
        neighbours.push_back({offset(squares[i], other), &*work_[other].tally, crowdingAt(other)});
      work.payload = encodeReverbSquare(weaveSquare(neighbours, detail_));
      if (job_.cache.enabled()) job_.cache.store(keyOfWoven(squares[i]), work.payload);
    });
    job_.journal.addTime("reverb links", watch.seconds());
  }

  std::vector<Chunk> takeChunks() {
    std::vector<Chunk> chunks{{{kReverbChunk}, 0, encodeReverbInfo(meshes_.info())}};
    for (uint32_t square = 0; square < work_.size(); ++square) {
      if (work_[square].payload.empty()) continue;
      const Int2 column = job_.at(meshes_.squares()[square].columns[0]);
      chunks.push_back({{kReverbSquareChunk, {column.x, column.y}}, 0, std::move(work_[square].payload)});
    }
    return chunks;
  }

  const TileJob& job_;
  DeviceChoice& device_;
  ReverbDetail detail_;
  SquareMeshes meshes_;
  RayLevel level_;
  TallyStore store_;
  std::vector<Work> work_;  ///< By square.
  std::unique_ptr<DeviceTracer> tracer_;
  size_t done_ = 0;
};

}  // namespace

std::vector<Chunk> bakeReverb(const TileJob& job, const ColumnList& columns, bool isShard,
                              std::span<const Mover> movers, ReverbQuality quality, DeviceChoice& device) {
  return ReverbBake(job, movers, quality, device).run(columns, isShard);
}

}  // namespace earshot
