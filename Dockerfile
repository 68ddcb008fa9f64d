# docker build -t cutd .
# docker run -p 127.0.0.1:50051:50051 -v cutd:/var/lib/cutd cutd --allow-insecure
ARG BASE=debian:12-slim

FROM $BASE AS build
WORKDIR /src
COPY scripts/packages.txt scripts/
RUN apt-get update -qq \
 && sed -n 's/^build //p' scripts/packages.txt \
    | DEBIAN_FRONTEND=noninteractive xargs apt-get install -qq -y --no-install-recommends dpkg-dev file
COPY . .
RUN cmake -S . -B build -G Ninja -DCUTD_BUILD_TESTS=OFF \
 && cmake --build build --parallel "$(nproc)" \
 && cpack --config build/CPackConfig.cmake -B packages -D CPACK_COMPONENTS_ALL=programs

# The package brings in the libraries that the programs need, and no others.
FROM $BASE
COPY --from=build /src/packages/cutd_*.deb /tmp/
RUN apt-get update -qq \
 && DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends /tmp/cutd_*.deb \
 && rm -rf /tmp/cutd_*.deb /var/lib/apt/lists/* \
 && groupadd --gid 10001 cutd \
 && useradd --uid 10001 --gid cutd --home-dir /var/lib/cutd --shell /usr/sbin/nologin cutd \
 && install -d -o cutd -g cutd -m 700 /var/lib/cutd
USER 10001:10001
VOLUME /var/lib/cutd
EXPOSE 50051
HEALTHCHECK --interval=15s --timeout=5s --start-period=5m CMD ["cutd", "--probe", "127.0.0.1:50052"]
# Arguments add to these, and a flag that is given again takes the later value. The daemon starts
# only once it is given TLS and a way to check callers, or --allow-insecure.
ENTRYPOINT ["cutd", "--listen", "0.0.0.0:50051", "--health-listen", "127.0.0.1:50052", \
            "--data-dir", "/var/lib/cutd"]
