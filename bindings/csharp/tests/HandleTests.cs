using System;
using System.Runtime.InteropServices;
using System.Threading;

namespace Earshot.Tests
{
internal static unsafe class HandleTests
{
    private static readonly EarshotAllocator.AllocateCallback Allocate = (user, size, alignment) =>
    {
        Interlocked.Add(ref liveBytes, (long)size);
        return aligned_alloc((UIntPtr)Math.Max((long)alignment, 16), size);
    };

    private static readonly EarshotAllocator.ReleaseCallback Release = (user, memory, size, alignment) =>
    {
        Interlocked.Add(ref liveBytes, -(long)size);
        free(memory);
    };

    private static long liveBytes;

    public static void AWorldLivesUntilItsTrackerHasGoneInWhateverOrderTheyAreDisposed()
    {
        EarshotScene scene = EarshotScene.Load(Rooms.File);
        EarshotWorld world = CountedWorld(scene);
        world.SetOpenness(0, 1);
        using (EarshotTracker tracker = EarshotTracker.Create(scene, world))
        {
            scene.Dispose();
            world.Dispose();
            world.Dispose();
            Expect.That(liveBytes > 0, "the world is kept");
            tracker.SetListener(0, Rooms.East);
            tracker.SetSource(0, Rooms.West);
            tracker.Update(0.02f);
            Expect.That(tracker.TryGet(0, 0, out EarshotTracked tracked), "it is tracked");
            Expect.Near(tracked.Arrivals[0].Distance, Rooms.WayRound, 0.3);
        }
        Expect.Equal(liveBytes, 0);
        Expect.Throws<ObjectDisposedException>(() => world.SetOpenness(0, 1));
    }

    public static void ATrackerLetsGoOfTheWorldThatItLeaves()
    {
        using (EarshotScene scene = EarshotScene.Load(Rooms.File))
        using (EarshotWorld first = CountedWorld(scene), second = EarshotWorld.Create(scene))
        using (EarshotTracker tracker = EarshotTracker.Create(scene, first))
        {
            first.Dispose();
            Expect.That(liveBytes > 0, "the first is kept");
            tracker.SetWorld(second);
            Expect.Equal(liveBytes, 0);
        }
    }

    public static void WhatIsForgottenIsFreedByTheCollector()
    {
        // On a thread that ends, as Mono takes whatever is left on a stack for a reference.
        var maker = new Thread(() =>
        {
            EarshotScene scene = EarshotScene.Load(Rooms.File);
            EarshotTracker.Create(scene, CountedWorld(scene));
        });
        maker.Start();
        maker.Join();
        for (int round = 0; round < 100 && Interlocked.Read(ref liveBytes) > 0; ++round)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
        Expect.Equal(liveBytes, 0);
    }

    public static void MistakesAreExceptionsAndNeverCrashes()
    {
        Expect.Equal(Expect.Throws<EarshotException>(() => EarshotScene.Load(new byte[99])).Result,
            EarshotResult.DamagedData);
        Expect.Throws<EarshotException>(() => EarshotScene.Load(new byte[0]));
        Expect.Throws<ArgumentNullException>(() => EarshotSolver.Create(null));
        Expect.Throws<ArgumentOutOfRangeException>(() => GC.KeepAlive(default(EarshotTracked).Arrivals[4]));
        using (EarshotScene scene = EarshotScene.Load(Rooms.File))
        using (EarshotTracker tracker = EarshotTracker.Create(scene))
        using (EarshotRenderer renderer = EarshotRenderer.Create(scene))
        using (EarshotPanner panner = EarshotPanner.Create(scene, "5.1"))
        {
            Expect.Throws<EarshotException>(() => EarshotSolver.Create(scene, new EarshotSolverConfig()));
            Expect.Throws<EarshotException>(() => EarshotPanner.Create(scene, "22.2"));
            Expect.Throws<EarshotException>(() => tracker.SetSource(-1, Rooms.West));
            Expect.Throws<EarshotException>(() => tracker.SetListener(0, new EarshotVec3(double.NaN, 0, 0)));
            Expect.Throws<ArgumentException>(() => panner.CubeGains(Rooms.West, Rooms.West, 0, new float[5]));
            Expect.Throws<ArgumentException>(() => renderer.Process(new float[64], new bool[1], 64, new float[127]));
            Expect.Throws<ArgumentException>(() => renderer.Process(new float[64], new bool[2], 64, new float[128]));
            Expect.Throws<ArgumentException>(() => renderer.Process(new float[0], new bool[0], -1, new float[0]));
            EarshotSolver solver = EarshotSolver.Create(scene);
            solver.Query(Rooms.West, new EarshotVec3(2, 2, 1.5));
            solver.Dispose();
            Expect.Throws<ObjectDisposedException>(() => solver.CopyPoints(new EarshotVec3[2]));
        }
    }

    private static EarshotWorld CountedWorld(EarshotScene scene)
    {
        EarshotWorldConfig config = EarshotWorldConfig.Default;
        config.Allocator.Allocate = Marshal.GetFunctionPointerForDelegate(Allocate);
        config.Allocator.Release = Marshal.GetFunctionPointerForDelegate(Release);
        return EarshotWorld.Create(scene, config);
    }

    [DllImport("libc")]
    private static extern void* aligned_alloc(UIntPtr alignment, UIntPtr size);

    [DllImport("libc")]
    private static extern void free(void* memory);
}
}
