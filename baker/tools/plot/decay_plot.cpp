#include "baker/tools/plot/decay_plot.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "baker/tools/plot/font.h"
#include "baker/tools/plot/theme.h"

namespace earshot {
namespace {

constexpr std::array kDecayColours{theme::kSource, theme::kInk, theme::kPath};
/// Decibels from the top of the chart to its bottom: a whole decay time, with room above.
constexpr double kDecayRange = 70;

/// Seconds across, and decibels up.
struct DecayAxes {
  PixelBox frame;
  double step, first, last, top;

  Pixel at(double time, double level) const {
    return {frame.left + frame.width() * (time - first) / (last - first),
            frame.top + frame.height() * (top - level) / kDecayRange};
  }
};

bool rings(const DecayPlot& plot, int band) { return plot.reverb.level_db[band] > EARSHOT_REVERB_SILENT_DB; }

double steadyLevel(const DecayPlot& plot, int band) {
  return 10 * std::log10(std::pow(10.0, plot.arrivalLevels[band] / 10) +
                         std::pow(10.0, plot.reverb.level_db[band] / 10));
}

DecayAxes decayAxesFor(const DecayPlot& plot, PixelBox frame) {
  const double longest = std::max(1.1 * (plot.reverb.delay_s + std::ranges::max(plot.reverb.decay_s)), 0.1);
  double step = std::pow(10.0, std::floor(std::log10(longest / 10)));
  for (const double factor : {2.0, 2.5, 2.0}) step *= longest / step > 12 ? factor : 1;
  const double loudest = std::max({steadyLevel(plot, 0), steadyLevel(plot, 1), steadyLevel(plot, 2)});
  return {frame, step, -step, step * std::ceil(longest / step), 10 * std::ceil(loudest / 10 + 0.1)};
}

void drawDecayGrid(Canvas& canvas, const DecayAxes& axes) {
  const double bottom = axes.top - kDecayRange;
  for (int i = -1; i * axes.step < axes.last + axes.step / 2; ++i) {
    const double time = i * axes.step;
    canvas.line(axes.at(time, bottom), axes.at(time, axes.top), 1, theme::kRule.faded(i == 0 ? 1 : 0.5));
    if (i >= 0) canvas.text(axes.at(time, bottom) + Pixel{0, 16}, fmt::format("{:g}", time), theme::kTick);
  }
  for (int level = static_cast<int>(bottom); level <= axes.top; level += 10) {
    canvas.line(axes.at(axes.first, level), axes.at(axes.last, level), 1, theme::kRule.faded(0.5));
    canvas.text(axes.at(axes.first, level) - Pixel{10, 0}, fmt::format("{} dB", level),
                {13, theme::kQuietInk, Align::kRight});
  }
  canvas.text({(axes.frame.left + axes.frame.right) / 2, axes.frame.bottom + 44},
              "Seconds after a steady sound's last direct arrival; 0 dB is that sound at 1 m",
              {15, theme::kInk, Align::kCentre});
}

std::vector<Pixel> decayLine(const DecayPlot& plot, int band, const DecayAxes& axes) {
  const double steady = steadyLevel(plot, band), level = plot.reverb.level_db[band];
  std::vector line{axes.at(axes.first, steady), axes.at(0, steady), axes.at(0, level)};
  if (!rings(plot, band)) return line;
  line.push_back(axes.at(plot.reverb.delay_s, level));
  line.push_back(axes.at(plot.reverb.delay_s + 1.5 * plot.reverb.decay_s[band], level - 90));
  return line;
}

}  // namespace

Bytes plotDecay(const DecayPlot& plot) {
  const int height = std::max(plot.width * 9 / 16, 480);
  Canvas canvas(plot.width, height, theme::kPaper);
  const DecayAxes axes = decayAxesFor(plot, {84, 100, plot.width - 30.0, height - 70.0});
  canvas.text({axes.frame.left, 36}, plot.title, theme::kTitle);
  TextStyle caption = theme::kCaption;
  caption.size *= std::min(1.0, axes.frame.width() / widthOfText(plot.caption + ' ', caption.size));
  canvas.text({axes.frame.left, 70}, plot.caption, caption);
  drawDecayGrid(canvas, axes);

  canvas.clip(axes.frame);
  for (int band = 0; band < EARSHOT_BAND_COUNT; ++band)
    canvas.polyline(decayLine(plot, band, axes), 3, kDecayColours[band]);
  Pixel key{axes.frame.right - 350, axes.frame.top + 30};
  canvas.fill({key.x - 14, key.y - 18, axes.frame.right - 12, key.y + 70}, theme::kPaper);
  for (int band = 0; band < EARSHOT_BAND_COUNT; ++band, key.y += 26) {
    const std::string figures =
        rings(plot, band)
            ? fmt::format("{:.2f} s, {:.1f} dB", plot.reverb.decay_s[band], plot.reverb.level_db[band])
            : "no reverb";
    canvas.line(key, key + Pixel{36, 0}, 3, kDecayColours[band]);
    canvas.text(key + Pixel{46, 0}, fmt::format("{}: {}", theme::kBandNames[band], figures), theme::kLabel);
  }
  return canvas.png();
}

}  // namespace earshot
