// kconnect._core: the C++ library as it is. Whatever can take long releases the GIL. The package's Python files give
// it its public face.
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>

#include <tuple>
#include <utility>

#include "control.hpp"
#include "gil.hpp"
#include "kconnect/error.hpp"
#include "kconnect/solve.hpp"
#include "kconnect/write.hpp"
#include "search/cluster.hpp"
#include "sources.hpp"
#include "structs.hpp"

namespace kconnect::python {
namespace {

using WithoutGil = nb::call_guard<ReleasedGil>;

template <class Outcome>
void bind_writers(nb::module_& module) {
  module.def("render", nb::overload_cast<const Problem&, const Outcome&, std::string_view>(&render), WithoutGil());
  module.def("write", nb::overload_cast<const Problem&, const Outcome&, const std::filesystem::path&>(&write),
             WithoutGil());
}

void bind_functions(nb::module_& module) {
  nb::class_<Control>(module, "Control")
      .def(nb::init<bool>())
      .def("stop", &Control::stop)
      .def("next_report", &Control::next_report, WithoutGil())
      .def("end_reports", &Control::end_reports);
  module.def(
      "solve",
      [](const Problem& problem, const Options& options, Control& control) {
        return solve(problem, control.applied_to(options));
      },
      WithoutGil());
  module.def("check", &check, WithoutGil());
  module.def("find_routes", &find_routes, WithoutGil());
  module.def("verify", &verify, WithoutGil());
  module.def("polytope", &polytope, WithoutGil());
  bind_writers<Result>(module);
  bind_writers<CheckResult>(module);
}

nb::bytes to_bytes(const std::string& text) { return nb::bytes(text.data(), text.size()); }
std::string from_bytes(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

template <class Call>
auto without_gil(Call call) {
  const ReleasedGil released;
  return call();
}

void bind_cluster(nb::module_& module) {
  nb::class_<Coordinator>(module, "Coordinator")
      .def(
          "__init__",
          [](Coordinator* self, const Problem& problem, const Options& options, Control& control) {
            new (self) Coordinator(problem, control.applied_to(options));
          },
          nb::keep_alive<1, 2>(), nb::keep_alive<1, 4>(), WithoutGil())
      .def("start", &Coordinator::start, WithoutGil())
      .def("lend",
           [](Coordinator& self, int idle_workers) -> nb::object {
             const std::optional<Loan> loan = without_gil([&] { return self.lend(idle_workers); });
             if (!loan) return nb::none();
             return nb::make_tuple(loan->id, to_bytes(loan->task));
           })
      .def("settle",
           [](Coordinator& self, std::int64_t loan, const nb::bytes& outcome) {
             without_gil([&, text = from_bytes(outcome)] { self.settle(loan, text); });
           })
      .def("recall", &Coordinator::recall)
      .def("finished", &Coordinator::finished)
      .def("waiting", &Coordinator::waiting)
      .def("seconds_left", &Coordinator::seconds_left)
      .def("finish", &Coordinator::finish, WithoutGil());
  nb::class_<SliceRunner>(module, "SliceRunner")
      .def(nb::init<const Problem&, const Options&>(), nb::keep_alive<1, 2>(), WithoutGil())
      .def("run", [](SliceRunner& self, const nb::bytes& task, double slice_seconds, double time_limit) {
        return to_bytes(
            without_gil([&, text = from_bytes(task)] { return self.run(text, slice_seconds, time_limit); }));
      });
}

}  // namespace
}  // namespace kconnect::python

NB_MODULE(_core, module) {  // NOLINT: the macro's own code
  using namespace kconnect::python;
  sleep_instead_of_aborting_at_exit();
  // A Dask worker's threads keep their warm runners until the process ends.
  nb::set_leak_warnings(false);
  const nb::exception<kconnect::InputError> input_error(module, "InputError", PyExc_ValueError);
  const nb::exception<kconnect::InternalError> internal_error(module, "InternalError", PyExc_RuntimeError);
  module.attr("__version__") = KCONNECT_VERSION;
  bind_problem(module);
  bind_options(module);
  bind_statistics(module);
  bind_results(module);
  bind_polytope(module);
  bind_sources(module);
  bind_functions(module);
  bind_cluster(module);
}
