// The library's plain structs, field for field. Every field can be written, which lets _native.py pickle them all
// in one way.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "kconnect/check.hpp"
#include "kconnect/polytope.hpp"
#include "kconnect/read.hpp"
#include "kconnect/result.hpp"
#include "kconnect/verify.hpp"

namespace kconnect::python {

namespace nb = nanobind;

template <class Struct>
nb::class_<Struct> bind_struct(nb::module_& module, const char* name) {
  nb::class_<Struct> bound(module, name);
  bound.def(nb::init<>());
  return bound;
}

inline void bind_problem(nb::module_& module) {
  nb::enum_<Metric>(module, "Metric")
      .value("euclidean", Metric::euclidean)
      .value("rounded", Metric::rounded)
      .value("great_circle", Metric::great_circle)
      .value("ceiling", Metric::ceiling)
      .value("manhattan", Metric::manhattan)
      .value("maximum", Metric::maximum)
      .value("att", Metric::att)
      .value("geo", Metric::geo)
      .value("matrix", Metric::matrix)
      .value("unit", Metric::unit);
  bind_struct<Point>(module, "Point")
      .def(nb::init<double, double, double>())
      .def_rw("x", &Point::x)
      .def_rw("y", &Point::y)
      .def_rw("z", &Point::z);
  bind_struct<Site>(module, "Site")
      .def_rw("name", &Site::name)
      .def_rw("label", &Site::label)
      .def_rw("position", &Site::position)
      .def_rw("need", &Site::need)
      .def_rw("supply", &Site::supply)
      .def_rw("reliable", &Site::reliable)
      .def_rw("weight", &Site::weight);
  bind_struct<Link>(module, "Link")
      .def(nb::init<int, int, double, bool>())
      .def_rw("source", &Link::source)
      .def_rw("target", &Link::target)
      .def_rw("cost", &Link::cost)
      .def_rw("existing", &Link::existing)
      .def_rw("route", &Link::route);
  bind_struct<Problem>(module, "Problem")
      .def_rw("sites", &Problem::sites)
      .def_rw("links", &Problem::links)
      .def_rw("all_pairs", &Problem::all_pairs)
      .def_rw("metric", &Problem::metric)
      .def_rw("matrix", &Problem::matrix)
      .def_rw("max_length", &Problem::max_length)
      .def_rw("name", &Problem::name)
      .def_rw("unit", &Problem::unit)
      .def_rw("geographic", &Problem::geographic)
      .def_rw("length_metric", &Problem::length_metric)
      .def_rw("best_effort", &Problem::best_effort)
      .def_rw("routes", &Problem::routes)
      .def_rw("crs", &Problem::crs)
      .def("add_candidates",
           [](Problem& problem, const std::vector<std::pair<int, int>>& ends, const std::vector<double>& costs) {
             for (std::size_t i = 0; i < ends.size(); ++i)
               problem.links.push_back({ends[i].first, ends[i].second, costs.at(i), false});
           });
}

inline void bind_options(nb::module_& module) {
  nb::enum_<Failures>(module, "Failures").value("node", Failures::node).value("link", Failures::link);
  bind_struct<ReadOptions>(module, "ReadOptions")
      .def_rw("complete", &ReadOptions::complete)
      .def_rw("augment", &ReadOptions::augment)
      .def_rw("existing", &ReadOptions::existing)
      .def_rw("candidates", &ReadOptions::candidates)
      .def_rw("metric", &ReadOptions::metric)
      .def_rw("max_length", &ReadOptions::max_length)
      .def_rw("need_costs", &ReadOptions::need_costs)
      .def_rw("format", &ReadOptions::format)
      .def_rw("encoding", &ReadOptions::encoding)
      .def_rw("delimiter", &ReadOptions::delimiter)
      .def_rw("decimal", &ReadOptions::decimal)
      .def_rw("name_column", &ReadOptions::name_column)
      .def_rw("label_column", &ReadOptions::label_column)
      .def_rw("x_column", &ReadOptions::x_column)
      .def_rw("y_column", &ReadOptions::y_column)
      .def_rw("source_column", &ReadOptions::source_column)
      .def_rw("target_column", &ReadOptions::target_column)
      .def_rw("cost_column", &ReadOptions::cost_column)
      .def_rw("existing_column", &ReadOptions::existing_column)
      .def_rw("duplicates", &ReadOptions::duplicates)
      .def_rw("circuits_column", &ReadOptions::circuits_column)
      .def_rw("where", &ReadOptions::where)
      .def_rw("join", &ReadOptions::join)
      .def_rw("snap", &ReadOptions::snap)
      .def_rw("line_length", &ReadOptions::line_length)
      .def_rw("crs", &ReadOptions::crs)
      .def_rw("layer", &ReadOptions::layer)
      .def_rw("reinforce", &ReadOptions::reinforce)
      .def_rw("read_as", &ReadOptions::read_as)
      .def_rw("k_column", &ReadOptions::k_column)
      .def_rw("serve", &ReadOptions::serve)
      .def_rw("supply", &ReadOptions::supply)
      .def_rw("supply_column", &ReadOptions::supply_column)
      .def_rw("reliable", &ReadOptions::reliable)
      .def_rw("reliable_column", &ReadOptions::reliable_column)
      .def_rw("best_effort", &ReadOptions::best_effort)
      .def_rw("weight_column", &ReadOptions::weight_column);
  // The callback and the stop flag belong to one process, so they are passed beside the options.
  bind_struct<Options>(module, "Options")
      .def_rw("k", &Options::k)
      .def_rw("failures", &Options::failures)
      .def_rw("time_limit", &Options::time_limit)
      .def_rw("gap", &Options::gap)
      .def_rw("threads", &Options::threads)
      .def_rw("seed", &Options::seed)
      .def_rw("cuts", &Options::cuts)
      .def_rw("reductions", &Options::reductions)
      .def_rw("certificate", &Options::certificate)
      .def_rw("checkpoint", &Options::checkpoint)
      .def_rw("presolve", &Options::presolve)
      .def_rw("explain", &Options::explain);
}

inline void bind_statistics(nb::module_& module) {
  bind_struct<Progress>(module, "Progress")
      .def_rw("seconds", &Progress::seconds)
      .def_rw("cost", &Progress::cost)
      .def_rw("bound", &Progress::bound)
      .def_rw("nodes", &Progress::nodes)
      .def_rw("open", &Progress::open);
  bind_struct<Component>(module, "Component")
      .def_rw("name", &Component::name)
      .def_rw("calls", &Component::calls)
      .def_rw("found", &Component::found)
      .def_rw("seconds", &Component::seconds);
  bind_struct<Statistics>(module, "Statistics")
      .def_rw("nodes", &Statistics::nodes)
      .def_rw("lp_iterations", &Statistics::lp_iterations)
      .def_rw("root_bound", &Statistics::root_bound)
      .def_rw("cuts", &Statistics::cuts)
      .def_rw("reductions", &Statistics::reductions)
      .def_rw("other", &Statistics::other)
      .def_rw("history", &Statistics::history);
}

inline void bind_results(nb::module_& module) {
  nb::enum_<Status>(module, "Status")
      .value("optimal", Status::optimal)
      .value("feasible", Status::feasible)
      .value("infeasible", Status::infeasible)
      .value("unknown", Status::unknown);
  bind_struct<Witness>(module, "Witness")
      .def_rw("failed_nodes", &Witness::failed_nodes)
      .def_rw("failed_links", &Witness::failed_links)
      .def_rw("cut_off", &Witness::cut_off);
  bind_struct<Unmet>(module, "Unmet")
      .def_rw("site", &Unmet::site)
      .def_rw("need", &Unmet::need)
      .def_rw("witness", &Unmet::witness);
  bind_struct<WeakPoint>(module, "WeakPoint")
      .def_rw("failed_nodes", &WeakPoint::failed_nodes)
      .def_rw("failed_links", &WeakPoint::failed_links)
      .def_rw("harm", &WeakPoint::harm);
  bind_struct<Routes>(module, "Routes")
      .def_rw("source", &Routes::from)
      .def_rw("target", &Routes::to)
      .def_rw("paths", &Routes::paths)
      .def_rw("lengths", &Routes::lengths)
      .def_rw("cut", &Routes::cut);
  bind_struct<Result>(module, "Result")
      .def_rw("status", &Result::status)
      .def_rw("k", &Result::k)
      .def_rw("failures", &Result::failures)
      .def_rw("cost", &Result::cost)
      .def_rw("bound", &Result::bound)
      .def_rw("gap", &Result::gap)
      .def_rw("seconds", &Result::seconds)
      .def_rw("links", &Result::links)
      .def_rw("witness", &Result::witness)
      .def_rw("reason", &Result::reason)
      .def_rw("largest_k", &Result::largest_k)
      .def_rw("cut_nodes", &Result::cut_nodes)
      .def_rw("unsaved", &Result::unsaved)
      .def_rw("statistics", &Result::statistics)
      .def_rw("unmet", &Result::unmet)
      .def_rw("guards", &Result::guards);
  bind_struct<CheckResult>(module, "CheckResult")
      .def_rw("k", &CheckResult::k)
      .def_rw("failures", &CheckResult::failures)
      .def_rw("holds", &CheckResult::holds)
      .def_rw("connectivity", &CheckResult::connectivity)
      .def_rw("witness", &CheckResult::witness)
      .def_rw("reason", &CheckResult::reason)
      .def_rw("cut_nodes", &CheckResult::cut_nodes)
      .def_rw("bridges", &CheckResult::bridges)
      .def_rw("weak_points", &CheckResult::weak_points)
      .def_rw("unmet", &CheckResult::unmet)
      .def_rw("default_need", &CheckResult::default_need)
      .def_rw("routes", &CheckResult::routes);
  bind_struct<Verdict>(module, "Verdict")
      .def_rw("verified", &Verdict::verified)
      .def_rw("reason", &Verdict::reason)
      .def_rw("status", &Verdict::status)
      .def_rw("cost", &Verdict::cost)
      .def_rw("bound", &Verdict::bound)
      .def_rw("seconds", &Verdict::seconds);
}

inline void bind_polytope(nb::module_& module) {
  nb::enum_<Inequality::Family>(module, "Family")
      .value("cut", Inequality::Family::cut)
      .value("f_partition", Inequality::Family::f_partition)
      .value("sp_partition", Inequality::Family::sp_partition)
      .value("coefficients", Inequality::Family::coefficients);
  bind_struct<LinkRef>(module, "LinkRef")
      .def(nb::init<int, int, int>())
      .def_rw("source", &LinkRef::source)
      .def_rw("target", &LinkRef::target)
      .def_rw("copy", &LinkRef::copy);
  bind_struct<Term>(module, "Term")
      .def(nb::init<LinkRef, double>())
      .def_rw("link", &Term::link)
      .def_rw("coefficient", &Term::coefficient);
  bind_struct<Inequality>(module, "Inequality")
      .def_rw("family", &Inequality::family)
      .def_rw("parts", &Inequality::parts)
      .def_rw("failed", &Inequality::failed)
      .def_rw("links", &Inequality::links)
      .def_rw("graph", &Inequality::graph)
      .def_rw("terms", &Inequality::terms)
      .def_rw("at_least", &Inequality::at_least);
  bind_struct<CutConditions>(module, "CutConditions")
      .def_rw("assumption", &CutConditions::assumption)
      .def_rw("theorem_3_2", &CutConditions::theorem_3_2)
      .def_rw("theorem_3_4", &CutConditions::theorem_3_4);
  bind_struct<Face>(module, "Face")
      .def_rw("terms", &Face::terms)
      .def_rw("at_least", &Face::at_least)
      .def_rw("valid", &Face::valid)
      .def_rw("facet", &Face::facet)
      .def_rw("dimension", &Face::dimension)
      .def_rw("violated_by", &Face::violated_by)
      .def_rw("conditions", &Face::conditions);
  bind_struct<Polytope>(module, "Polytope")
      .def_rw("variables", &Polytope::variables)
      .def_rw("dimension", &Polytope::dimension)
      .def_rw("essential", &Polytope::essential)
      .def_rw("critical", &Polytope::critical)
      .def_rw("face", &Polytope::face);
}

}  // namespace kconnect::python
