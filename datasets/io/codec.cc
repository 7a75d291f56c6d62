#include "datasets/io/codec.h"

#include <bzlib.h>
#include <iconv.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <array>
#include <cerrno>
#include <new>

#include "datasets/io/failure.h"
#include "datasets/io/text.h"

namespace mrgraph::io {
namespace {

using State = Codec::State;

void require_allocated(bool allocated) {
  if (!allocated) throw std::bad_alloc();
}

// zlib, libbz2 and liblzma name the buffers of their streams alike.
template <class Stream, class Run>
auto pump(Stream& stream, std::string_view& in, std::span<char>& out, Run run) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.avail_in = static_cast<decltype(stream.avail_in)>(in.size());
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = static_cast<decltype(stream.avail_out)>(out.size());
  const auto result = run();
  in.remove_prefix(in.size() - stream.avail_in);
  out = out.last(stream.avail_out);
  return result;
}

State state_of(bool ended, bool working) {
  if (ended) return State::kEnded;
  return working ? State::kWorking : State::kDamaged;
}

class Gzip final : public Codec {
 public:
  explicit Gzip(bool compress) : compress_(compress) {
    constexpr int kWindow = 16 + MAX_WBITS;  // 16 asks for the gzip wrapper.
    require_allocated((compress
                           ? deflateInit2(&stream_, 6, Z_DEFLATED, kWindow, 8, Z_DEFAULT_STRATEGY)
                           : inflateInit2(&stream_, kWindow)) == Z_OK);
  }
  ~Gzip() override { compress_ ? deflateEnd(&stream_) : inflateEnd(&stream_); }

  State step(std::string_view& in, std::span<char>& out, bool last) override {
    const int result = pump(stream_, in, out, [&] {
      return compress_ ? deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH)
                       : inflate(&stream_, Z_NO_FLUSH);
    });
    require_allocated(result != Z_MEM_ERROR);
    return state_of(result == Z_STREAM_END, result == Z_OK || result == Z_BUF_ERROR);
  }

 private:
  z_stream stream_{};
  bool compress_;
};

class Bzip2 final : public Codec {
 public:
  explicit Bzip2(bool compress) : compress_(compress) {
    require_allocated((compress ? BZ2_bzCompressInit(&stream_, 9, 0, 0)
                                : BZ2_bzDecompressInit(&stream_, 0, 0)) == BZ_OK);
  }
  ~Bzip2() override { compress_ ? BZ2_bzCompressEnd(&stream_) : BZ2_bzDecompressEnd(&stream_); }

  State step(std::string_view& in, std::span<char>& out, bool last) override {
    const int result = pump(stream_, in, out, [&] {
      return compress_ ? BZ2_bzCompress(&stream_, last ? BZ_FINISH : BZ_RUN)
                       : BZ2_bzDecompress(&stream_);
    });
    require_allocated(result != BZ_MEM_ERROR);
    return state_of(result == BZ_STREAM_END, result >= BZ_OK);
  }

 private:
  bz_stream stream_{};
  bool compress_;
};

class Xz final : public Codec {
 public:
  explicit Xz(bool compress) {
    constexpr std::uint64_t kMemory = std::uint64_t{1}
                                      << 31;  // xz's largest dictionary is 1.5 GiB.
    require_allocated((compress
                           ? lzma_easy_encoder(&stream_, 2, LZMA_CHECK_CRC64)
                           : lzma_stream_decoder(&stream_, kMemory, LZMA_CONCATENATED)) == LZMA_OK);
  }
  ~Xz() override { lzma_end(&stream_); }

  State step(std::string_view& in, std::span<char>& out, bool last) override {
    const lzma_ret result =
        pump(stream_, in, out, [&] { return lzma_code(&stream_, last ? LZMA_FINISH : LZMA_RUN); });
    require_allocated(result != LZMA_MEM_ERROR && result != LZMA_MEMLIMIT_ERROR);
    return state_of(result == LZMA_STREAM_END, result == LZMA_OK || result == LZMA_BUF_ERROR);
  }

 private:
  lzma_stream stream_{};
};

class Zstd final : public Codec {
 public:
  explicit Zstd(bool compress)
      : encoder_(compress ? ZSTD_createCCtx() : nullptr),
        decoder_(compress ? nullptr : ZSTD_createDCtx()) {
    require_allocated(encoder_ != nullptr || decoder_ != nullptr);
    if (compress) {
      ZSTD_CCtx_setParameter(encoder_, ZSTD_c_checksumFlag, 1);
    } else {  // zstd --long goes beyond the default window.
      ZSTD_DCtx_setParameter(decoder_, ZSTD_d_windowLogMax,
                             ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    }
  }
  ~Zstd() override {
    ZSTD_freeCCtx(encoder_);
    ZSTD_freeDCtx(decoder_);
  }

  State step(std::string_view& in, std::span<char>& out, bool last) override {
    ZSTD_inBuffer source{in.data(), in.size(), 0};
    ZSTD_outBuffer sink{out.data(), out.size(), 0};
    const std::size_t left =
        decoder_ != nullptr
            ? ZSTD_decompressStream(decoder_, &sink, &source)
            : ZSTD_compressStream2(encoder_, &sink, &source, last ? ZSTD_e_end : ZSTD_e_continue);
    require_allocated(ZSTD_getErrorCode(left) != ZSTD_error_memory_allocation);
    in.remove_prefix(source.pos);
    out = out.subspan(sink.pos);
    return state_of(left == 0 && (last || decoder_ != nullptr), ZSTD_isError(left) == 0);
  }

 private:
  ZSTD_CCtx* encoder_;
  ZSTD_DCtx* decoder_;
};

class Transcoder final : public Codec {
 public:
  explicit Transcoder(const char* encoding) : converter_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) fail_system(encoding, "be decoded");
  }
  ~Transcoder() override { iconv_close(converter_); }

  State step(std::string_view& in, std::span<char>& out, bool last) override {
    char* source = const_cast<char*>(in.data());
    char* sink = out.data();
    std::size_t unread = in.size();
    std::size_t room = out.size();
    const bool failed = iconv(converter_, &source, &unread, &sink, &room) == std::size_t(-1);
    in.remove_prefix(in.size() - unread);
    out = out.last(room);
    return state_of(last && unread == 0, !failed || errno != EILSEQ);
  }

 private:
  iconv_t converter_;
};

template <class Kind>
std::unique_ptr<Codec> make(bool compress) {
  return std::make_unique<Kind>(compress);
}

constexpr std::array kCompressions{
    Compression{"gzip", ".gz", "\x1f\x8b", make<Gzip>},
    Compression{"bzip2", ".bz2", "BZh", make<Bzip2>},
    Compression{"xz", ".xz", "\xfd\x37zXZ", make<Xz>},
    Compression{"zstd", ".zst", "\x28\xb5\x2f\xfd", make<Zstd>},
};

// pzstd starts with one. Its magic number is any of 0x184D2A50 to 0x184D2A5F.
bool is_skippable_frame(std::string_view head) {
  return head.size() >= 4 && (head[0] & 0xF0) == 0x50 && head.substr(1, 3) == "\x2a\x4d\x18";
}

}  // namespace

const Compression* compression_of_content(std::string_view head) {
  if (is_skippable_frame(head)) return compression_of_name(".zst");
  for (const Compression& compression : kCompressions) {
    if (head.starts_with(compression.magic)) return &compression;
  }
  return nullptr;
}

const Compression* compression_of_name(std::string_view path) {
  for (const Compression& compression : kCompressions) {
    if (lower_case(path).ends_with(compression.suffix)) return &compression;
  }
  return nullptr;
}

std::string_view uncompressed_name(std::string_view path) {
  if (const Compression* compression = compression_of_name(path)) {
    path.remove_suffix(compression->suffix.size());
  }
  return path;
}

std::unique_ptr<Codec> make_transcoder(const char* encoding) {
  return std::make_unique<Transcoder>(encoding);
}

}  // namespace mrgraph::io
