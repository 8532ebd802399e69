// Reading: a problem comes from files, frames and objects in any mix.
#pragma once

#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>

#include <tuple>
#include <utility>

#include "gil.hpp"
#include "io/read/sources.hpp"
#include "structs.hpp"

namespace kconnect::python {

inline void bind_sources(nb::module_& module) {
  using reading::Objects;
  using reading::Sheet;
  using reading::Sources;
  bind_struct<Sheet>(module, "Sheet")
      .def_rw("name", &Sheet::name)
      .def_rw("text", &Sheet::text)
      .def_rw("crs", &Sheet::crs)
      .def_rw("is_map", &Sheet::is_map);
  bind_struct<Objects>(module, "Objects")
      .def_rw("name", &Objects::name)
      .def_rw("title", &Objects::title)
      .def_rw("sites", &Objects::sites)
      .def_rw("site_attributes", &Objects::site_attributes)
      .def_rw("crs", &Objects::crs)
      .def_rw("sources", &Objects::sources)
      .def_rw("targets", &Objects::targets)
      .def_rw("costs", &Objects::costs)
      .def_rw("existing", &Objects::existing)
      .def_rw("link_attributes", &Objects::link_attributes)
      .def_rw("directed", &Objects::directed)
      .def_rw("multigraph", &Objects::multigraph)
      .def_rw("matrix", &Objects::matrix);
  bind_struct<Sources>(module, "Sources")
      .def_rw("main", &Sources::main)
      .def_rw("existing", &Sources::existing)
      .def_rw("candidates", &Sources::candidates)
      .def_rw("serve", &Sources::serve)
      .def_rw("needs", &Sources::needs);
  bind_struct<Doubts>(module, "Doubts")
      .def_rw("repeats", &Doubts::repeats)
      .def_rw("of_repeats", &Doubts::of_repeats)
      .def_rw("of_circuits", &Doubts::of_circuits)
      .def_rw("unreinforced", &Doubts::unreinforced);

  const nb::call_guard<ReleasedGil> without_gil;
  module.def(
      "read",
      [](const Sources& sources, const ReadOptions& options) {
        Input input = read_sources(sources, options);
        return std::tuple(std::move(input.problem), std::move(input.summary), std::move(input.warnings), input.k,
                          std::move(input.old_reading), std::move(input.doubts));
      },
      without_gil);
  module.def("warnings_about", nb::overload_cast<const Problem&, const Doubts&, const Result&>(&warnings_about),
             without_gil);
  module.def("warnings_about", nb::overload_cast<const Problem&, const Doubts&, const CheckResult&>(&warnings_about),
             without_gil);
}

}  // namespace kconnect::python
