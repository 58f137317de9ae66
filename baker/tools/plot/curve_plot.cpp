#include "baker/tools/plot/curve_plot.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "baker/tools/plot/theme.h"

namespace earshot {
namespace {

constexpr PixelBox kCurveFrame{90, 100, 960, 580};
constexpr int kCurveSamples = 300;

/// Decades of metres across, and decibels up.
struct CurveAxes {
  double left, right, bottom, top;

  Pixel at(double decades, double level) const {
    return {kCurveFrame.left + kCurveFrame.width() * (decades - left) / (right - left),
            kCurveFrame.bottom - kCurveFrame.height() * (level - bottom) / (top - bottom)};
  }
  double decadesAt(int sample) const { return left + (right - left) * sample / kCurveSamples; }
};

void drawCurveGrid(Canvas& canvas, const CurveAxes& axes) {
  for (int decade = static_cast<int>(axes.left); decade <= axes.right; ++decade) {
    for (int multiple = 1; multiple < (decade < axes.right ? 10 : 2); ++multiple) {
      const double decades = decade + std::log10(multiple);
      canvas.line(axes.at(decades, axes.bottom), axes.at(decades, axes.top), 1,
                  theme::kRule.faded(multiple == 1 ? 1 : 0.35));
    }
    canvas.text(axes.at(decade, axes.bottom) + Pixel{0, 16}, fmt::format("{:g}", std::pow(10.0, decade)),
                theme::kTick);
  }
  const int step = axes.top - axes.bottom > 150 ? 50 : 10;
  for (int level = static_cast<int>(axes.bottom); level <= axes.top; level += step) {
    canvas.line(axes.at(axes.left, level), axes.at(axes.right, level), 1, theme::kRule);
    canvas.text(axes.at(axes.left, level) - Pixel{10, 0}, fmt::format("{}", level),
                {13, theme::kQuietInk, Align::kRight});
  }
}

}  // namespace

Bytes plotCurves(const CurvePlot& plot) {
  CurveAxes axes{std::floor(std::log10(plot.nearest)), std::ceil(std::log10(plot.farthest)), 1e9, -1e9};
  axes.right = std::max(axes.right, axes.left + 1);
  struct Trace {
    const LevelCurve& curve;
    std::string name;
    Colour colour;
    double width, dash;
    std::vector<double> levels;
  };
  std::vector<Trace> traces{{plot.point, "a point: 1/D", theme::kQuietInk, 1.5, 7},
                            {plot.integral, "numerical integral", theme::kSource, 2, 0},
                            {plot.model, plot.modelName, theme::kPath, 3, 0}};
  for (Trace& trace : traces) {
    for (int i = 0; i <= kCurveSamples; ++i)
      trace.levels.push_back(trace.curve(std::pow(10.0, axes.decadesAt(i))));
    axes.bottom = std::min(axes.bottom, 10 * std::floor(std::ranges::min(trace.levels) / 10 - 0.01));
    axes.top = std::max(axes.top, 10 * std::ceil(std::ranges::max(trace.levels) / 10 + 0.01));
  }
  double under = 0, over = 0;
  for (int i = 0; i <= kCurveSamples; ++i) {
    under = std::min(under, traces[2].levels[i] - traces[1].levels[i]);
    over = std::max(over, traces[2].levels[i] - traces[1].levels[i]);
  }

  Canvas canvas(1000, 650, theme::kPaper);
  canvas.text({kCurveFrame.left, 36}, plot.title, theme::kTitle);
  canvas.text(
      {kCurveFrame.left, 70},
      fmt::format("{}. The model is {:+.1f} to {:+.1f} dB from the integral.", plot.levelName, under, over),
      theme::kCaption);
  canvas.text({kCurveFrame.left + kCurveFrame.width() / 2, 624}, "Distance in metres",
              {15, theme::kInk, Align::kCentre});
  drawCurveGrid(canvas, axes);
  const bool falls = traces[2].levels.back() < traces[2].levels.front();
  Pixel key{kCurveFrame.right - 240, falls ? kCurveFrame.top + 84 : kCurveFrame.bottom - 30};
  canvas.fill({key.x - 14, key.y - 70, kCurveFrame.right - 12, key.y + 18}, theme::kPaper);
  for (const Trace& trace : traces) {
    std::vector<Pixel> line;
    for (int i = 0; i <= kCurveSamples; ++i) line.push_back(axes.at(axes.decadesAt(i), trace.levels[i]));
    canvas.polyline(line, trace.width, trace.colour, trace.dash);
    canvas.polyline(std::vector{key, key + Pixel{36, 0}}, trace.width, trace.colour, trace.dash);
    canvas.text(key + Pixel{46, 0}, trace.name, theme::kLabel);
    key.y -= 26;
  }
  canvas.clip(kCurveFrame.grown(6));
  for (const double mark : plot.marks) {
    if (mark > 0) canvas.disc(axes.at(std::log10(mark), plot.model(mark)), 5, theme::kPath);
  }
  return canvas.png();
}

}  // namespace earshot
