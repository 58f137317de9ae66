using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;

namespace Earshot.Tests
{
internal static class BakeTests
{
    public static void AWallThatIsKnockedDownLetsTheSoundStraightThrough()
    {
        using (EarshotBaker baker = EarshotBaker.Create())
        {
            uint wall = Rooms.Build(baker);
            var shares = new List<float>();
            Expect.That(baker.Bake((stage, done) => shares.Add(done)).SequenceEqual(Rooms.File), "bakes repeat");
            Expect.That(shares.Count > 1 && shares.SequenceEqual(shares.OrderBy(share => share)), "progress rises");
            baker.Remove(wall);
            using (EarshotScene scene = EarshotScene.Load(baker.Bake()))
            using (EarshotSolver solver = EarshotSolver.Create(scene))
                Expect.Near(solver.Query(Rooms.East, Rooms.West).Arrival.Distance, 4, 1e-5);
        }
    }

    public static void TheCallersJobSystemGivesTheSameBytesEvenIfItSkipsTasks()
    {
        EarshotBakerConfig config = EarshotBakerConfig.Default;
        config.ThreadCount = 3;
        int calls = 0;
        Action<int, Action<int>> jobs = (count, task) =>
            Parallel.For(Interlocked.Increment(ref calls) % 2, count, task);
        using (EarshotBaker baker = EarshotBaker.Create(config, jobs))
        {
            Rooms.Build(baker);
            GC.Collect();
            Expect.That(baker.Bake().SequenceEqual(Rooms.File) && calls > 0, "the job system baked the same");
        }
    }

    public static void ABakeOutlivesCancellingAndACallbackThatThrows()
    {
        using (EarshotBaker baker = EarshotBaker.Create())
        using (var stop = new CancellationTokenSource())
        {
            Rooms.Build(baker);
            Expect.Throws<OperationCanceledException>(() => baker.Bake((_, done) => stop.Cancel(), null, stop.Token));
            Expect.Throws<TimeoutException>(() => baker.Bake((stage, done) => { throw new TimeoutException(); }));
            Expect.That(baker.Bake().SequenceEqual(Rooms.File), "the next bake is whole");
        }
    }

    public static void BadPartsAndSettingsAreRefusedInWords()
    {
        using (EarshotBaker baker = EarshotBaker.Create())
        {
            var part = new EarshotLevelPart { Name = "Größe", Vertices = new float[9], Indices = new[] { 0, 1, -1 } };
            Expect.That(Expect.Throws<EarshotException>(() => baker.Add(part)).Message.Contains("Größe"), "named");
            foreach (Array vertices in new Array[] { new float[8], new EarshotVec3[3], new double[9], new string[3] })
                Expect.Throws<ArgumentException>(() => baker.Add(new EarshotLevelPart { Vertices = vertices }));
            string message = Expect.Throws<EarshotException>(() => baker.SetSettings("voxel_size = 1")).Message;
            Expect.That(message.Contains("voxel_sizes"), "the near key is suggested");

            baker.Add(new EarshotLevelPart { Name = "a group, with no triangles" });
            Rooms.Build(baker);
            baker.SetSettings("ignore = 'Nothing'");
            baker.Bake();
            Expect.That(baker.GetWarnings().Single().Contains("Nothing"), "the pattern gets a warning");
        }
    }

    public static void AGapOverAWallIsFound()
    {
        EarshotLeakConfig between = EarshotLeakConfig.Default;
        between.HasInside = between.HasOutside = 1;
        between.Inside = Rooms.East;
        between.Outside = Rooms.West;
        Expect.Equal(EarshotBaker.FindLeaks(Rooms.File, out EarshotLeakReport report, between).Length, 0);
        using (EarshotBaker baker = EarshotBaker.Create())
        {
            baker.Replace(Rooms.Build(baker), Rooms.Box(3.9, 0, 0, 0.2, 3, 2.5));
            Expect.Near(EarshotBaker.FindLeaks(baker.Bake(), out report, between).Single().Centre.Z, 2.75, 0.15);
            Expect.Equal(report.Verdict, EarshotLeakVerdict.Leaks);
        }
    }
}
}
