#include "io/write/layout.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "io/write/stress_layout.hpp"

namespace kconnect::writing {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;
constexpr double golden_angle = 2.399963229728653;  // Its multiples spread evenly, however many are taken.

double mercator_y(double latitude) {
  return std::asinh(std::tan(std::clamp(latitude, -85.0, 85.0) * radians_per_degree)) / radians_per_degree;
}

/// Cuts the globe in the widest gap between sites, so that a network across the Pacific stays in one piece.
void unwrap_longitudes(std::vector<Spot>& spots) {
  std::vector<double> longitudes;
  for (Spot& spot : spots) {
    spot.real(std::remainder(spot.real(), 360.0));
    longitudes.push_back(spot.real());
  }
  std::sort(longitudes.begin(), longitudes.end());
  double western = longitudes.front();
  double widest = 1.5 * (longitudes.front() + 360 - longitudes.back());  // The familiar cut wins a close call.
  for (std::size_t i = 1; i < longitudes.size(); ++i) {
    if (longitudes[i] - longitudes[i - 1] <= widest) continue;
    widest = longitudes[i] - longitudes[i - 1];
    western = longitudes[i];
  }
  for (Spot& spot : spots) spot += spot.real() < western ? 360 : 0;
}

/// Places every site that links lead to from a placed one, about `step` from its neighbours.
void place_beside_neighbours(const Neighbours& neighbours, double step, std::vector<int>& placed,
                             std::vector<Spot>& spots) {
  const std::size_t fixed = placed.size();
  std::vector<bool> reached(spots.size());
  for (const int site : placed) reached[site] = true;
  std::vector<Spot> offsets;
  for (std::size_t next = 0; next < placed.size(); ++next) {
    const int from = placed[next];
    for (const int site : neighbours[from]) {
      if (reached[site]) continue;
      reached[site] = true;
      placed.push_back(site);
      offsets.push_back(std::polar(step, golden_angle * static_cast<double>(offsets.size())));
      spots[site] = spots[from] + offsets.back();
    }
  }
  // Each goes to the middle of its neighbours. Its own offset keeps it off them, and off a twin with the same links.
  constexpr int sweeps = 40;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (std::size_t i = fixed; i < placed.size(); ++i) {
      Spot sum = offsets[i - fixed];
      for (const int other : neighbours[placed[i]]) sum += spots[other];
      spots[placed[i]] = sum / static_cast<double>(neighbours[placed[i]].size());
    }
  }
}

struct Piece {
  std::vector<int> sites;
  std::vector<Spot> spots;  ///< Links are about 1 long.
  Box box;
};

/// The connected parts that hold no site of `placed`, each drawn on its own, the tallest first.
std::vector<Piece> loose_pieces(const Neighbours& neighbours, const std::vector<int>& placed) {
  std::vector<int> index(neighbours.size(), -1);
  for (const int site : placed) index[site] = 0;
  std::vector<Piece> pieces;
  for (int start = 0; start < std::ssize(neighbours); ++start) {
    if (index[start] >= 0) continue;
    Piece piece{{start}, {}, {}};
    index[start] = 0;
    Neighbours local;
    while (local.size() < piece.sites.size()) {
      const int from = piece.sites[local.size()];
      local.emplace_back();
      for (const int site : neighbours[from]) {
        if (index[site] < 0) {
          index[site] = static_cast<int>(piece.sites.size());
          piece.sites.push_back(site);
        }
        local.back().push_back(index[site]);
      }
    }
    piece.spots = stress_layout(local, neighbours.size());
    piece.box = box_around(piece.spots);
    pieces.push_back(std::move(piece));
  }
  std::stable_sort(pieces.begin(), pieces.end(),
                   [](const Piece& a, const Piece& b) { return a.box.height() > b.box.height(); });
  return pieces;
}

/// Sets the pieces in rows below `above`, like lines of text, with links about `step` long.
void shelve(const std::vector<Piece>& pieces, const Box& above, double step, std::vector<Spot>& spots) {
  double area = 0;
  for (const Piece& piece : pieces) area += (piece.box.width() + 1) * (piece.box.height() + 1);
  const double row_width = std::max(above.width() / step, std::sqrt(1.5 * area));
  double left = 0;
  double top = 0;
  double bottom = 0;
  for (const Piece& piece : pieces) {
    if (left == 0 || left + piece.box.width() > row_width) {
      left = 0;
      top = bottom - 1;
      bottom = top - piece.box.height();
    }
    const Spot shift(left - piece.box.low.real(), top - piece.box.high.imag());
    for (std::size_t i = 0; i < piece.sites.size(); ++i) {
      spots[piece.sites[i]] = above.low + (piece.spots[i] + shift) * step;
    }
    left += piece.box.width() + 1;
  }
}

}  // namespace

Box box_around(const std::vector<Spot>& spots) {
  if (spots.empty()) return {};
  Box box{spots.front(), spots.front()};
  for (const Spot& spot : spots) {
    box.low = {std::min(box.low.real(), spot.real()), std::min(box.low.imag(), spot.imag())};
    box.high = {std::max(box.high.real(), spot.real()), std::max(box.high.imag(), spot.imag())};
  }
  return box;
}

std::vector<Spot> Layout::scaled_to(double size) const {
  const Box box = box_around(spots);
  const double extent = std::max(box.width(), box.height());
  std::vector<Spot> scaled = spots;
  for (Spot& spot : scaled) spot = extent > 0 ? (spot - box.low) / extent * size : Spot{};
  return scaled;
}

std::vector<Spot> Layout::bends_of(const std::vector<Point>& route, int source, int target) const {
  const auto is_guessed = [this](int site) { return std::binary_search(guessed.begin(), guessed.end(), site); };
  if (route.size() <= 2 || kind == LayoutKind::schematic || is_guessed(source) || is_guessed(target)) return {};
  std::vector<Spot> bends;
  Spot last = spots[source];
  for (const Point& point : route) {
    const bool on_map = kind == LayoutKind::mercator;
    const double turns = on_map ? std::round((last.real() - point.x) / 360) : 0;
    const Spot spot(point.x + 360 * turns, on_map ? mercator_y(point.y) : point.y);
    if (spot != last && spot != spots[target]) bends.push_back(spot);
    last = spot;
  }
  // It leaves a world map by one edge and comes back by the other.
  if (kind == LayoutKind::mercator && std::abs(last.real() - spots[target].real()) > 180) return {};
  return bends;
}

Layout lay_out(const std::vector<Site>& sites, bool geographic, const Neighbours& neighbours) {
  Layout layout{LayoutKind::schematic, std::vector<Spot>(sites.size()), {}};
  std::vector<int> placed;
  std::vector<int> unplaced;
  std::vector<Spot> known;
  for (int site = 0; site < std::ssize(sites); ++site) {
    const auto& at = sites[site].position;
    (at ? placed : unplaced).push_back(site);
    if (at) known.emplace_back(at->x, geographic ? mercator_y(at->y) : at->y);
  }
  if (geographic && !known.empty()) unwrap_longitudes(known);
  const Box box = box_around(known);
  const double diagonal = std::abs(box.high - box.low);

  // A few coordinates, or one spot for all, would say less about the network than its links do.
  if (diagonal < 1e-100 || 4 * placed.size() < sites.size()) {
    shelve(loose_pieces(neighbours, {}), {}, 1, layout.spots);
    return layout;
  }
  layout.kind = geographic ? LayoutKind::mercator : LayoutKind::plane;
  layout.guessed = std::move(unplaced);
  for (std::size_t i = 0; i < placed.size(); ++i) layout.spots[placed[i]] = known[i];
  const double step = diagonal / (4 * std::sqrt(sites.size()));
  place_beside_neighbours(neighbours, step, placed, layout.spots);
  known.clear();
  for (const int site : placed) known.push_back(layout.spots[site]);
  shelve(loose_pieces(neighbours, placed), box_around(known), step, layout.spots);
  return layout;
}

}  // namespace kconnect::writing
