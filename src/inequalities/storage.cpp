#include "inequalities/storage.hpp"

#include "inequalities/parity.hpp"
#include "inequalities/sp_partition.hpp"

namespace kconnect {

Row load_row(Part family, const Requirement& requirement, RowReader& in) {
  switch (family) {
    case Part::parity:
      return Parity::load(requirement, in);
    case Part::sp:
      return SpPartition::load(requirement, in);
    default:
      return Partition::load(family, requirement, in);
  }
}

}  // namespace kconnect
