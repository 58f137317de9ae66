using System;
using System.Linq;

namespace Earshot.Tests
{
internal static class SoundTests
{
    private const int Frames = 480;

    public static void ASourceOnALoudspeakerPlaysFromThatAlone()
    {
        using (EarshotScene scene = EarshotScene.Load(Rooms.File))
        using (EarshotPanner panner = EarshotPanner.Create(scene, "5.1"))
        using (EarshotRenderer renderer = EarshotRenderer.Create(scene, null, panner))
        {
            Expect.Equal(panner.GetLabel(2), "M+000");
            renderer.SetSource(1, EarshotSound.Default, EarshotNative.earshot_arrival_direct(new EarshotVec3(0, 4, 0)));
            float[] input = Enumerable.Repeat(9f, Frames).Concat(Enumerable.Repeat(1f, Frames)).ToArray();
            var output = new float[6 * Frames];
            for (int block = 0; block < 30; ++block) renderer.Process(input, new[] { false, true }, Frames, output);
            for (int channel = 0; channel < 6; ++channel) Expect.Near(output[channel], channel == 2 ? 0.25 : 0, 0.005);
        }
    }

    public static void ALongLineFallsByThreeDecibelsAsTheDistanceDoubles()
    {
        EarshotVec3[] ends = { new EarshotVec3(-500, 0, 0), new EarshotVec3(500, 0, 0) };
        using (EarshotExtent line = EarshotExtent.Create(EarshotExtentConfig.Default, ends))
        {
            double near = line.Gain(new EarshotVec3(0, 2, 0), 1000), far = line.Gain(new EarshotVec3(0, 4, 0), 1000);
            Expect.Near(near / far, Math.Sqrt(2), 0.01);
        }
    }

    public static void AGamesFramesMakeNoGarbageAndItsDoorIsHeard()
    {
        using (var game = new Game())
        {
            game.Frame(0);
            long before = GC.GetAllocatedBytesForCurrentThread();
            double shut = 0, open = 0;
            for (int frame = 0; frame < 100; ++frame) shut = game.Frame(0);
            for (int frame = 0; frame < 100; ++frame) open = game.Frame(1);
            Expect.Equal(GC.GetAllocatedBytesForCurrentThread() - before, 0);
            Expect.That(shut > 0 && open > 10 * shut, $"{open} is 10 dB above {shut}");

            before = GC.GetAllocatedBytesForCurrentThread();
            GC.KeepAlive(new object());
            Expect.That(GC.GetAllocatedBytesForCurrentThread() > before, "the count would notice one object");
        }
    }

    /// <summary>Makes every call that a frame may make.</summary>
    private sealed class Game : IDisposable
    {
        private readonly EarshotScene scene = EarshotScene.Load(Rooms.File);
        private readonly EarshotWorld world;
        private readonly EarshotSolver solver;
        private readonly EarshotReverbSolver reverbSolver;
        private readonly EarshotTracker tracker;
        private readonly EarshotPanner panner;
        private readonly EarshotRenderer renderer;
        private readonly EarshotExtent pipe = EarshotExtent.Create(EarshotExtentConfig.Default,
            new[] { new EarshotVec3(1, 1, 1), new EarshotVec3(1, 4, 1) });
        private readonly EarshotAxes axes = EarshotAxes.Of(EarshotEngine.Unity);
        private readonly EarshotExtentPart[] parts = new EarshotExtentPart[2];
        private readonly EarshotTracked[] trackedParts = new EarshotTracked[2];
        private readonly EarshotVec3[] points = new EarshotVec3[8];
        private readonly float[] input = new float[2 * Frames], output = new float[2 * Frames], gains = new float[6];
        private readonly bool[] playing = { true, true };

        internal Game()
        {
            world = EarshotWorld.Create(scene);
            solver = EarshotSolver.Create(scene);
            reverbSolver = EarshotReverbSolver.Create(scene);
            tracker = EarshotTracker.Create(scene, world);
            tracker.AddReverb();
            panner = EarshotPanner.Create(scene, "5.1");
            EarshotRendererConfig config = EarshotRendererConfig.Default;
            config.Reverb = 1;
            renderer = EarshotRenderer.Create(scene, config);
            var random = new Random(1);
            for (int i = 0; i < input.Length; ++i) input[i] = (float)random.NextDouble() - 0.5f;
        }

        public void Dispose()
        {
            IDisposable[] all = { scene, world, solver, reverbSolver, tracker, panner, renderer, pipe };
            foreach (IDisposable each in all) each.Dispose();
        }

        /// <summary>Returns the energy of its sound.</summary>
        internal double Frame(float openness)
        {
            EarshotVec3 listener = axes.PositionFromEngine(-6, 1.5, -1), ahead = axes.DirectionFromEngine(0, 0, 1);
            world.Place(0, default(EarshotPlacement));
            world.SetOpenness(0, openness);
            solver.Query(listener, Rooms.West, world);
            solver.CopyPoints(points);
            reverbSolver.Query(listener, Rooms.West, world);
            panner.WorldGains(ahead, default(EarshotSpread), EarshotShape.Box, gains);

            pipe.GetParts(listener, 0, parts);
            tracker.SetWorld(world);
            tracker.SetListener(0, listener);
            tracker.SetSource(0, Rooms.West);
            tracker.SetDirectivity(0, EarshotDirectivity.Default);
            tracker.SetFacing(0, ahead);
            for (int i = 0; i < parts.Length; ++i) tracker.SetSource(1 + i, parts[i].Position);
            tracker.Update(0.01f);
            Expect.That(!tracker.TryGet(0, 9, out EarshotTracked tracked), "source 9 is not set");
            Expect.That(tracker.TryGet(0, 0, out tracked), "source 0 is");
            Expect.That(tracker.TryGetReverb(0, 0, out EarshotReverb reverb), "it has reverb");
            Expect.That(tracker.TryGetOutdoors(0, out float outdoors) && outdoors < 0.1, "it is indoors");
            for (int i = 0; i < parts.Length; ++i) tracker.TryGet(0, 1 + i, out trackedParts[i]);

            EarshotListener head = EarshotListener.Default;
            head.Orientation = EarshotOrientation.FromAxes(ahead, axes.DirectionFromEngine(0, 1, 0));
            renderer.SetListener(head);
            renderer.SetSource(0, EarshotSound.Default, tracked, reverb);
            renderer.SetSource(1, EarshotSound.Default, EarshotExtent.Gather(parts, trackedParts));
            renderer.Process(input, playing, Frames, output);
            double energy = 0;
            foreach (float sample in output) energy += sample * sample;
            return energy;
        }
    }
}
}
