// A cut, node cut or partition that names the links that cross it instead of the sites of its parts. Along a thin
// network the cuts are nested thousands deep: each side is huge, but few links cross. Only for listed candidates.
// It is stored as the Partition that it stands for.
#pragma once

#include <memory>
#include <vector>

#include "inequalities/partition.hpp"

namespace kconnect {

/// Parts V1..Vp, as ranges of one order of the sites.
struct RangedParts {
  struct Range {
    int begin;
    int end;
    int part;
  };

  std::shared_ptr<const std::vector<int>> order;
  std::vector<Range> ranges;
  int count = 0;
  std::vector<int> failed;

  [[nodiscard]] int sites() const;
  [[nodiscard]] Part family() const { return count > 1 ? Part::partition : failed.empty() ? Part::cut : Part::node; }
  [[nodiscard]] Row spelled_out(const Requirement& requirement) const;
};

class Crossing final : public ValidInequality {
 public:
  /// `links` are all the fixed links and candidates between two parts, V0 included, each once.
  Crossing(Requirement requirement, RangedParts parts, const std::vector<Edge>& links);

  [[nodiscard]] int coefficient(int /*label*/, int /*other_label*/) const override { return 0; }
  [[nodiscard]] int share(int /*label*/) const override { return 0; }

  void save(RowWriter& out) const override { parts_.spelled_out(requirement_)->save(out); }
  void certify(RowWriter& out) const override { parts_.spelled_out(requirement_)->certify(out); }

 private:
  Requirement requirement_;
  RangedParts parts_;
};

}  // namespace kconnect
