#include "inequalities/storage.hpp"

#include "inequalities/arc_cut.hpp"
#include "inequalities/lean_row.hpp"
#include "inequalities/parity.hpp"
#include "inequalities/sp_partition.hpp"

namespace kconnect {

Row load_row(Part family, const Requirement& requirement, RowReader& in) {
  switch (family) {
    case Part::parity:
      return Parity::load(requirement, in);
    case Part::sp:
      return SpPartition::load(requirement, in);
    case Part::arc:
      return ArcCut::load(requirement, in);
    case Part::lean:
      return LeanRow::load(requirement, in);
    default:
      return Partition::load(family, requirement, in);
  }
}

}  // namespace kconnect
