// A streamed answer. Progress is sent by itself until the first Write().
//
// The bulk writers cut their input into messages of about 1 MiB, and send none for empty input.
// Each takes a function from a response to the field that it fills:
//
//   out.WriteVertices(side, [](auto& r) { return r.mutable_chunk()->mutable_side(); });
#pragma once

#include "server/service/call.h"
#include "server/service/wire/amounts.h"
#include "server/service/wire/vertices.h"

namespace cutd::server {

template <class Response>
class Stream {
 public:
  explicit Stream(Call& call) : call_(call) {
    if constexpr (requires(Response response) { response.mutable_progress(); }) {
      call.channel().SendProgress([](const Job& job) -> std::unique_ptr<Message> {
        auto response = std::make_unique<Response>();
        WriteProgress(job.Look(), *response->mutable_progress());
        return response;
      });
    }
  }

  absl::Status Write(const Response& response) { return call_.Write(response); }

  // Sends messages until all of `items` are used. fill(rest, response) says how many it took.
  template <class Item, class Fill>
  absl::Status WriteChunks(std::span<const Item> items, Fill&& fill) {
    while (!items.empty()) {
      Response response;
      items = items.subspan(fill(items, response));
      CUTD_RETURN_IF_ERROR(Write(response));
    }
    return absl::OkStatus();
  }

  template <class Field>
  absl::Status WriteVertices(std::span<const Vertex> vertices, Field&& field) {
    return WriteChunks(vertices, [&](auto rest, Response& response) {
      return FillVertices(rest, call_.graph(), call_.vertex_form(), *field(response));
    });
  }

  template <class Field>
  absl::Status WriteEdges(std::span<const Edge> edges, int exponent, Field&& field) {
    const AmountFormat format = FormatFor(edges, exponent);
    return WriteChunks(edges, [&](auto rest, Response& response) {
      return FillEdges(rest, format, call_.graph(), call_.vertex_form(), *field(response));
    });
  }

  template <class Field>
  absl::Status WriteAmounts(std::span<const Amount> amounts, int exponent, Field&& field) {
    return WriteAmounts(amounts, FormatFor(amounts, exponent), field);
  }
  template <class Field>
  absl::Status WriteAmounts(std::span<const Amount> amounts, AmountFormat format, Field&& field) {
    return WriteChunks(amounts, [&](auto rest, Response& response) {
      return FillAmounts(rest, format, *field(response));
    });
  }

  // For a repeated field of plain numbers, such as sizes or counts.
  template <class Number, class Field>
  absl::Status WriteNumbers(std::span<const Number> numbers, Field&& field) {
    return WriteChunks(numbers, [&](auto rest, Response& response) {
      rest = rest.first(std::min(rest.size(), kChunkBytes / sizeof(Number)));
      field(response)->Add(rest.begin(), rest.end());
      return rest.size();
    });
  }

  // For several columns at once. add(row, response) appends at most 64 bytes.
  template <class Row, class Add>
  absl::Status WriteRows(std::span<const Row> rows, Add&& add) {
    return WriteChunks(rows, [&](auto rest, Response& response) {
      rest = rest.first(std::min(rest.size(), kChunkBytes / 64));
      for (const Row& row : rest) add(row, response);
      return rest.size();
    });
  }

  template <class Row, class Field>
  absl::Status WriteAmountsOf(std::span<const Row> rows, Amount Row::*member, int exponent,
                              Field&& field) {
    CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                          call_.context().Reserve(rows.size() * sizeof(Amount), "the answer"));
    Array<Amount> amounts(rows.size());
    std::ranges::transform(rows, amounts.begin(), member);
    return WriteAmounts(amounts, exponent, field);
  }

  // For a repeated field of text. text_of(item) gives each as a string.
  template <class Item, class TextOf, class Field>
  absl::Status WriteTexts(std::span<const Item> items, TextOf&& text_of, Field&& field) {
    return WriteChunks(items, [&](auto rest, Response& response) {
      size_t count = 0;
      for (size_t bytes = 0; count < rest.size() && bytes < kChunkBytes; ++count) {
        bytes += (*field(response)->Add() = text_of(rest[count])).size() + kNameOverhead;
      }
      return count;
    });
  }

  // Groups that lie end to end in `vertices`.
  template <class Field>
  absl::Status WriteGroups(std::span<const uint32_t> sizes, std::span<const Vertex> vertices,
                           Field&& field) {
    CUTD_RETURN_IF_ERROR(WriteNumbers(sizes, [&](auto& r) { return field(r)->mutable_sizes(); }));
    return WriteVertices(vertices, [&](auto& r) { return field(r)->mutable_vertices(); });
  }

 private:
  Call& call_;
};

}  // namespace cutd::server
