#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grid/box.hpp"
#include "grid/files/file_bytes.hpp"

namespace vane {

/// A node of a CGNS file (ADF or HDF5). It keeps the file open. Links are followed; every fault is an
/// InputError. It uses the library's low-level cgio interface, because cg_open aborts on files newer than the
/// library.
class CgnsNode {
public:
    static CgnsNode root_of(const FileBytes& file);

    const std::string& name() const { return name_; }
    const std::string& label() const { return label_; }
    /// "grid.cgns: /Base/Zone 1", to start a message.
    const std::string& where() const { return where_; }

    /// In the order in which they were written.
    std::vector<CgnsNode> children(std::string_view label) const;
    std::optional<CgnsNode> first(std::string_view label) const;
    std::optional<CgnsNode> find(std::string_view name) const;
    /// Rejects a node that has no child of this name.
    CgnsNode child(std::string_view name) const;

    std::vector<int> shape() const;
    /// The node's text, without trailing blanks.
    std::string text() const;
    /// The text of the first child with this label, if any.
    std::string text_of(std::string_view label, std::string_view otherwise = "") const;
    std::vector<double> reals() const;
    std::vector<int> integers() const;
    /// A box of an array of up to three dimensions.
    std::vector<double> reals(const Box& box) const;

private:
    struct File;
    struct Handle;

    CgnsNode(std::shared_ptr<Handle> handle, std::string name, std::string where);
    static CgnsNode root_of(const std::shared_ptr<File>& file);
    std::vector<std::string> child_names() const;
    CgnsNode open_child(const std::string& name, int links_followed) const;
    CgnsNode link_target(const Handle& link, int links_followed) const;
    std::string data_type() const;
    void check(int status) const;

    std::shared_ptr<Handle> handle_;
    std::string name_;
    std::string where_;
    std::string label_;
};

}  // namespace vane
