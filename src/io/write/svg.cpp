// Styles are attributes, not a style sheet, which would leak into a page that holds the picture inline (Jupyter).
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>

#include "io/write/formats.hpp"
#include "io/write/picture.hpp"
#include "io/write/xml_text.hpp"

namespace kconnect::writing {
namespace {

constexpr double svg_margin = 40;
constexpr double svg_heading = 100;
constexpr double svg_narrowest = 780;
constexpr double svg_font_size = 11;
constexpr std::size_t svg_most_labelled = 300;  // Above this, names would bury the links; they remain as tooltips.

std::string pixels(double value) { return exact_number(std::round(value * 100) / 100); }

/// An estimate, since the viewer chooses the font.
double text_width(const std::string& text) {
  const auto starts_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80; };
  return 0.6 * svg_font_size * static_cast<double>(std::count_if(text.begin(), text.end(), starts_character));
}

class SvgDrawing {
 public:
  explicit SvgDrawing(const Document& document) : document_(document), picture_(document) {
    const double crowding = std::sqrt(std::max<std::size_t>(document.sites.size(), 1));
    const double size = std::clamp(130 * crowding, 300.0, 900.0);
    radius_ = std::clamp(50 / crowding, 0.5, 4.5);
    Layout with_bends = picture_.layout;
    for (const DrawnLink& drawn : picture_.links) {
      with_bends.spots.insert(with_bends.spots.end(), drawn.bends.begin(), drawn.bends.end());
    }
    spots_ = with_bends.scaled_to(size);
    const Box box = box_around(spots_);
    width_ = std::max(box.width() + 4 * svg_margin, svg_narrowest);
    const double height = svg_heading + box.height() + svg_margin;
    for (Spot& spot : spots_) spot = std::conj(spot) + Spot((width_ - box.width()) / 2, svg_heading + box.height());
    std::size_t next = document.sites.size();
    for (DrawnLink& drawn : picture_.links) {
      for (Spot& bend : drawn.bends) bend = spots_[next++];
    }
    spots_.resize(document.sites.size());

    root_ = add_element(xml_, "svg",
                        {{"xmlns", "http://www.w3.org/2000/svg"},
                         {"viewBox", fmt::format("0 0 {} {}", pixels(width_), pixels(height))},
                         {"width", pixels(width_)},
                         {"style", "max-width:100%"},
                         {"font-family", "Helvetica, Arial, sans-serif"},
                         {"font-size", pixels(svg_font_size)},
                         {"fill", colour::ink}});
    add_element(root_, "title", {}, picture_.title);
    add_element(root_, "rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "white"}});
    add_element(root_, "text", {{"x", "20"}, {"y", "30"}, {"font-size", "18"}, {"font-weight", "bold"}},
                picture_.title);
    add_element(root_, "text", {{"x", "20"}, {"y", "51"}, {"font-size", "13"}}, picture_.subtitle);
  }

  std::string finish() {
    const auto with_role = [](LinkRole role) {
      return [role](const DrawnLink& drawn) { return drawn.role == role && !drawn.failed; };
    };
    draw_links("unused link", colour::faint, 0.3, false, with_role(LinkRole::unused));
    draw_links("candidate link", colour::built, 0.3, true, with_role(LinkRole::candidate));
    draw_links("built link", colour::built, 0.4, false, with_role(LinkRole::built));
    draw_links("new link", colour::bought, 0.55, false, with_role(LinkRole::bought));
    draw_links("failed link", colour::failed, 0.6, true, [](const DrawnLink& drawn) { return drawn.failed; });
    draw_sites("unused relay", SiteRole::unused_relay, colour::faint, "none", radius_ * 0.5);
    draw_sites("relay", SiteRole::relay, colour::built, "none", radius_ * 0.6);
    draw_sites("site", SiteRole::plain, colour::ink, "white", radius_);
    draw_sites("need not met", SiteRole::unmet, "white", colour::cut_off, std::max(radius_ * 1.3, 2.5));
    draw_sites("supply", SiteRole::supply, colour::supply, "white", std::max(radius_ * 1.6, 4.0));
    draw_sites("single point of failure", SiteRole::cut_node, "white", colour::failed, std::max(radius_, 2.5));
    draw_sites("cut off", SiteRole::cut_off, colour::cut_off, "white", std::max(radius_ * 1.3, 2.5));
    draw_sites("failed site", SiteRole::failed, colour::failed, "white", 7);
    draw_names();
    return xml_text(xml_, pugi::format_indent | pugi::format_no_declaration);
  }

 private:
  /// Adds an entry to the legend, and returns the middle of the room for its symbol.
  Spot add_to_legend(const std::string& meaning) {
    const Spot symbol(legend_end_ + 8, 69);
    add_element(root_, "text", {{"x", pixels(legend_end_ + 21)}, {"y", "73"}}, meaning);
    legend_end_ += 36 + 0.8 * text_width(meaning);
    return symbol;
  }

  static std::string segment(Spot from, Spot to, int lane, const std::vector<Spot>& bends = {}) {
    const auto at = [](Spot spot) { return pixels(spot.real()) + " " + pixels(spot.imag()); };
    if (lane == 0 || from == to || !bends.empty()) {
      const Spot aside = std::polar(3.0, std::arg(to - from)) * Spot(0, lane);
      std::string path = fmt::format("M{}", at(from));
      for (const Spot& bend : bends) path += fmt::format("L{}", at(bend + aside));
      return path + "L" + at(to);
    }
    const Spot bend = (to - from) * Spot(0, lane * std::min(0.25, 8 / std::abs(to - from)));
    return fmt::format("M{}Q{} {}", at(from), at((from + to) / 2.0 + bend), at(to));
  }

  template <class Chosen>
  void draw_links(const char* meaning, const char* stroke, double weight, bool dashed, Chosen chosen) {
    if (std::none_of(picture_.links.begin(), picture_.links.end(), chosen)) return;
    const pugi::xml_node group =
        add_element(root_, "g",
                    {{"aria-label", meaning},
                     {"fill", "none"},
                     {"stroke", stroke},
                     {"stroke-width", pixels(weight * std::max(radius_, 2 * std::sqrt(radius_)))},
                     {"stroke-dasharray", dashed ? "4 3" : "none"}});
    const Spot symbol = add_to_legend(meaning);
    add_element(group, "path", {{"d", segment(symbol - 8.0, symbol + 8.0, 0)}, {"stroke-width", "2"}});
    for (const DrawnLink& drawn : picture_.links) {
      if (!chosen(drawn)) continue;
      add_element(group, "path",
                  {{"d", segment(spots_[drawn.link.source], spots_[drawn.link.target], drawn.lane, drawn.bends)}});
    }
  }

  void draw_sites(const char* meaning, SiteRole role, const char* fill, const char* stroke, double radius) {
    if (std::find(picture_.roles.begin(), picture_.roles.end(), role) == picture_.roles.end()) return;
    const pugi::xml_node group = add_element(
        root_, "g",
        {{"aria-label", meaning}, {"fill", fill}, {"stroke", stroke}, {"stroke-width", pixels(radius / 2.5)}});
    const auto circle = [&group](Spot at, double r) {
      return add_element(group, "circle", {{"cx", pixels(at.real())}, {"cy", pixels(at.imag())}, {"r", pixels(r)}});
    };
    if (role != SiteRole::plain) circle(add_to_legend(meaning), std::max(radius, 4.0));
    for (std::size_t i = 0; i < spots_.size(); ++i) {
      if (picture_.roles[i] != role) continue;
      std::string tooltip = picture_.captions[i];
      pugi::xml_node dot = circle(spots_[i], radius);
      if (!document_.sites[i].position && picture_.layout.kind != LayoutKind::schematic) {
        tooltip += ": no coordinates";
        dot.append_attribute("fill-opacity") = "0.4";
      }
      add_element(dot, "title", {}, tooltip);
    }
  }

  /// Each name takes the first free side of its site, or is left out. Marked sites choose first, and relays have none.
  void draw_names() {
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < spots_.size(); ++i) {
      if (picture_.roles[i] != SiteRole::relay && picture_.roles[i] != SiteRole::unused_relay) order.push_back(i);
    }
    if (order.size() > svg_most_labelled) return;
    std::stable_partition(order.begin(), order.end(), [this](auto i) { return picture_.roles[i] != SiteRole::plain; });
    std::vector<Box> taken;
    taken.reserve(2 * order.size());
    for (const std::size_t i : order)
      taken.push_back({spots_[i] - Spot(radius_, radius_), spots_[i] + Spot(radius_, radius_)});
    const pugi::xml_node group = add_element(
        root_, "g",
        {{"stroke", "white"}, {"stroke-width", "3"}, {"stroke-linejoin", "round"}, {"paint-order", "stroke"}});
    for (const std::size_t i : order) {
      const std::string& name = picture_.captions[i];
      const Spot size(text_width(name), svg_font_size);
      const double gap = radius_ + 4;
      const std::array<std::pair<Spot, const char*>, 4> sides{{{{gap + size.real() / 2, 0}, "start"},
                                                               {{-gap - size.real() / 2, 0}, "end"},
                                                               {{0, -gap - size.imag() / 2}, "middle"},
                                                               {{0, gap + size.imag() / 2}, "middle"}}};
      for (const auto& [shift, anchor] : sides) {
        const Box box{spots_[i] + shift - size / 2.0, spots_[i] + shift + size / 2.0};
        if (!is_free(box, taken)) continue;
        taken.push_back(box);
        const double x = spots_[i].real() + std::clamp(shift.real(), -gap, gap);
        add_element(group, "text", {{"x", pixels(x)}, {"y", pixels(box.high.imag() - 2)}, {"text-anchor", anchor}},
                    name);
        break;
      }
    }
  }

  [[nodiscard]] bool is_free(const Box& box, const std::vector<Box>& taken) const {
    return box.low.real() >= 0 && box.high.real() <= width_ &&
           std::none_of(taken.begin(), taken.end(), [&box](const Box& other) {
             return box.low.real() < other.high.real() && other.low.real() < box.high.real() &&
                    box.low.imag() < other.high.imag() && other.low.imag() < box.high.imag();
           });
  }

  const Document& document_;
  Picture picture_;
  std::vector<Spot> spots_;  ///< In pixels, with y downwards.
  double radius_ = 0;
  double width_ = 0;
  double legend_end_ = 20;
  pugi::xml_document xml_;
  pugi::xml_node root_;
};

}  // namespace

std::string to_svg(const Document& document) { return SvgDrawing(document).finish(); }

}  // namespace kconnect::writing
