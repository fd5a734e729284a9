#include "filters/plan/graph.hpp"

#include "filters/base/hash.hpp"

namespace scrim {

void Graph::begin(Owner owner, std::string name) {
    owner_ = owner;
    name_ = std::move(name);
}

Input Graph::add(Node node) {
    // Counted by label, so that a scratch texture that comes and goes does not rename the rest.
    Hash name = Hash().add_all(owner_, std::string_view(name_), std::string_view(node.label));
    node.key = name.add(namesakes_[name.value()]++).value();
    node.owner = owner_;
    node.label = name_.empty() ? node.label : name_ + ": " + node.label;
    Input input{.id = node.key, .node = nodes_.size(), .domain = node.domain};
    nodes_.push_back(std::move(node));
    return input;
}

PaintPtr Graph::paint(std::vector<Step> steps, bool opaque_source, int mesh_cell) const {
    return std::make_shared<const Paint>(std::move(steps),
                                         Paint::Options{opaque_source, mesh_cell, owner_});
}

PaintPtr Graph::mean_of(std::vector<Step> steps, bool opaque_source, FootprintPtr footprint) const {
    return std::make_shared<const Paint>(std::move(steps),
                                         Paint::Options{.opaque_source = opaque_source,
                                                        .owner = owner_,
                                                        .footprint = std::move(footprint)});
}

PaintPtr Graph::copy_of_layer(std::uint64_t layer, Step source) const {
    return std::make_shared<const Paint>(
        std::vector{std::move(source)},
        Paint::Options{.opaque_source = true, .owner = owner_, .copies_layer = layer});
}

} // namespace scrim
