"""Read by mypy, never run. Each ignored error must occur, since mypy refuses needless ignores."""

import cutd
import cutd.aio


async def asyncio_keeps_the_blocking_types() -> None:
    await cutd.aio.connect(threads="two")  # type: ignore[arg-type]
    async with await cutd.aio.connect(threads=2) as client:
        graph = (await client.load("roads.csv")).with_options(timeout=1)
        (await graph.min_cut("a", "b")).no_such_field  # type: ignore[attr-defined]
        await graph.min_cut("a", "b", side="left")  # type: ignore[arg-type]
        (await graph.vertices()).no_such_field  # type: ignore[attr-defined]
        graph.name + 1  # type: ignore[operator]
        tree = await graph.cut_tree()
        await tree.weakest_cuts()  # type: ignore[call-arg]
        (await tree.weakest_cuts(1))[0].no_such_field  # type: ignore[attr-defined]
