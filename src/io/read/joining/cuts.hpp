// Places on lines, and dividing the lines there.
#pragma once

#include <functional>
#include <vector>

#include "io/read/geo/box_tree.hpp"
#include "io/read/network/resolved_link.hpp"

namespace kconnect::reading {

/// A fraction `t` of the way from one vertex of a link's route to the next.
struct LinePlace {
  int link = 0;
  int vertex = 0;
  double t = 0;
};

struct Cut {
  LinePlace place;
  int site = 0;
};

/// Finds the segments of the links' routes. The links must stay as they are while it is in use.
class SegmentIndex {
 public:
  SegmentIndex(const std::vector<ResolvedLink>& links, Surface surface);

  /// The start of each segment.
  [[nodiscard]] const std::vector<LinePlace>& segments() const { return segments_; }
  [[nodiscard]] const BoxTree& tree() const { return tree_; }
  [[nodiscard]] Point point_at(const LinePlace& place) const;
  /// The nearest place within `limit` on a link that is `allowed`, if any; then the same on each link that repeats it.
  [[nodiscard]] std::vector<LinePlace> nearest(const Point& point, double limit,
                                               const std::function<bool(int link)>& allowed) const;

 private:
  [[nodiscard]] std::vector<Extent> extents() const;

  const std::vector<ResolvedLink>* links_;
  Surface surface_;
  std::vector<LinePlace> segments_;
  BoxTree tree_;
};

/// The site of the link's end, if the place is at one; else -1.
int site_at_end(const std::vector<ResolvedLink>& links, const LinePlace& place);

/// Replaces each cut link by its pieces, which share its own cost by their lengths. Routes stay where they were drawn,
/// so a gap between a route and a site adds no length.
void split_links(std::vector<ResolvedLink>& links, std::vector<Cut> cuts, Surface surface);

}  // namespace kconnect::reading
