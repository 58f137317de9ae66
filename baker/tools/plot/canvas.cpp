#include "baker/tools/plot/canvas.h"

#include <algorithm>
#include <cmath>

#include <stb_image_write.h>

#include "baker/tools/plot/font.h"

namespace earshot {
namespace {

double pixelLength(Pixel v) { return std::sqrt(v.x * v.x + v.y * v.y); }

double distanceToStroke(Pixel at, Pixel from, Pixel to) {
  const Pixel span = to - from, offset = at - from;
  const double along = (offset.x * span.x + offset.y * span.y) / (span.x * span.x + span.y * span.y + 1e-12);
  return pixelLength(offset - span * std::clamp(along, 0.0, 1.0));
}

PixelBox boxRound(Pixel a, Pixel b, double margin) {
  return PixelBox{std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.x, b.x), std::max(a.y, b.y)}.grown(
      margin);
}

/// The mask's letters, two pixels bolder.
uint8_t haloAt(const TextMask& mask, int x, int y) {
  uint8_t most = 0;
  for (int j = std::max(y - 2, 0); j <= std::min(y + 2, mask.height - 1); ++j) {
    for (int i = std::max(x - 2, 0); i <= std::min(x + 2, mask.width - 1); ++i) {
      if (std::abs(i - x) + std::abs(j - y) < 4) most = std::max(most, mask.coverage[j * mask.width + i]);
    }
  }
  return most;
}

}  // namespace

Colour blend(Colour a, Colour b, double share) {
  const auto part = static_cast<float>(std::clamp(share, 0.0, 1.0));
  return {a.red + (b.red - a.red) * part, a.green + (b.green - a.green) * part,
          a.blue + (b.blue - a.blue) * part, a.alpha + (b.alpha - a.alpha) * part};
}

Canvas::Canvas(int width, int height, Colour background)
    : width_(width), height_(height), pixels_(size_t{3} * width * height) {
  unclip();
  fill(clip_, background);
}

void Canvas::clip(PixelBox box) {
  clip_ = {std::max(box.left, 0.0), std::max(box.top, 0.0), std::min<double>(box.right, width_),
           std::min<double>(box.bottom, height_)};
}

void Canvas::paint(int x, int y, Colour colour) {
  if (!clip_.holds({x + 0.5, y + 0.5})) return;
  uint8_t* channel = &pixels_[3 * (static_cast<size_t>(y) * width_ + x)];
  for (const float value : {colour.red, colour.green, colour.blue}) {
    *channel = static_cast<uint8_t>(std::rint(*channel + (255 * value - *channel) * colour.alpha));
    ++channel;
  }
}

template <class DepthAt>
void Canvas::shape(PixelBox box, Colour colour, DepthAt depthAt) {
  const auto within = [](double at, double least, double most) {
    return static_cast<int>(std::max(least, std::min(at, most)));
  };
  const int left = within(box.left - 1, clip_.left, clip_.right),
            right = within(box.right + 1, clip_.left, clip_.right);
  const int top = within(box.top - 1, clip_.top, clip_.bottom),
            bottom = within(box.bottom + 1, clip_.top, clip_.bottom);
  for (int y = top; y <= bottom; ++y) {
    for (int x = left; x <= right; ++x) {
      const double covered = depthAt(Pixel{x + 0.5, y + 0.5}) + 0.5;
      if (covered > 0) paint(x, y, colour.faded(std::min(covered, 1.0)));
    }
  }
}

void Canvas::fill(PixelBox box, Colour colour) {
  shape(box, colour, [&box](Pixel at) {
    return std::min({at.x - box.left, box.right - at.x, at.y - box.top, box.bottom - at.y});
  });
}

void Canvas::outline(PixelBox box, double width, Colour colour) {
  const PixelBox outer = box.grown(width);
  fill({outer.left, outer.top, outer.right, box.top}, colour);
  fill({outer.left, box.bottom, outer.right, outer.bottom}, colour);
  fill({outer.left, box.top, box.left, box.bottom}, colour);
  fill({box.right, box.top, outer.right, box.bottom}, colour);
}

void Canvas::line(Pixel from, Pixel to, double width, Colour colour) {
  shape(boxRound(from, to, width / 2), colour,
        [&](Pixel at) { return width / 2 - distanceToStroke(at, from, to); });
}

void Canvas::polyline(std::span<const Pixel> points, double width, Colour colour, double dash) {
  constexpr double kMostDashes = 10000;
  double travelled = 0;
  for (size_t i = 1; i < points.size(); ++i) {
    const Pixel from = points[i - 1], span = points[i] - from;
    const double length = pixelLength(span), period = 2 * dash;
    if (dash <= 0 || length > kMostDashes * period) {
      line(from, points[i], width, colour);
      continue;
    }
    for (int index = 0; length > 0; ++index) {
      const double start = index * period - std::fmod(travelled, period);
      if (start >= length) break;
      if (start + dash <= 0) continue;
      line(from + span * (std::max(start, 0.0) / length),
           from + span * (std::min(start + dash, length) / length), width, colour);
    }
    travelled += length;
  }
}

void Canvas::arrow(Pixel from, Pixel to, double width, Colour colour) {
  const Pixel back = (from - to) * (3.2 * width / (pixelLength(from - to) + 1e-9)),
              across = Pixel{-back.y, back.x} * 0.6;
  shape(boxRound(from, to, 4 * width), colour, [&](Pixel at) {
    return width / 2 - std::min({distanceToStroke(at, from, to), distanceToStroke(at, to + back + across, to),
                                 distanceToStroke(at, to + back - across, to)});
  });
}

void Canvas::ring(Pixel centre, double radius, double width, Colour colour) {
  shape(boxRound(centre, centre, radius + width), colour,
        [&](Pixel at) { return width / 2 - std::abs(pixelLength(at - centre) - radius); });
}

void Canvas::text(Pixel at, std::string_view text, const TextStyle& style) {
  const TextMask mask = renderText(text, style.size, style.bold);
  if (!clip_.grown(mask.width).holds(at)) return;
  const double before = style.align == Align::kLeft ? 0 : style.align == Align::kCentre ? 0.5 : 1;
  const int left =
      static_cast<int>(std::lround(at.x - before * (mask.width - 2 * TextMask::kBorder))) - TextMask::kBorder;
  const int top = static_cast<int>(std::lround(at.y)) - mask.middle;
  for (int y = 0; y < mask.height; ++y) {
    for (int x = 0; x < mask.width; ++x) {
      if (style.halo.alpha > 0) paint(left + x, top + y, style.halo.faded(haloAt(mask, x, y) / 255.0));
      paint(left + x, top + y, style.colour.faded(mask.coverage[y * mask.width + x] / 255.0));
    }
  }
}

Bytes Canvas::png() const {
  Bytes file;
  const auto append = [](void* out, void* data, int size) {
    static_cast<Bytes*>(out)->insert(static_cast<Bytes*>(out)->end(), static_cast<uint8_t*>(data),
                                     static_cast<uint8_t*>(data) + size);
  };
  if (stbi_write_png_to_func(append, &file, width_, height_, 3, pixels_.data(), 3 * width_) == 0)
    throw std::bad_alloc();
  return file;
}

}  // namespace earshot
