using System;
using System.IO;
using System.Linq;

namespace Earshot.Tests
{
internal static class PathTests
{
    public static void ADoorOpensAWayRoundAndABoxBlocksItAgain()
    {
        using (EarshotScene scene = EarshotScene.Load(Rooms.File))
        using (EarshotWorld world = EarshotWorld.Create(scene))
        using (EarshotSolver solver = EarshotSolver.Create(scene))
        {
            EarshotPath shut = solver.Query(Rooms.East, Rooms.West);
            Expect.Equal(shut.Status, EarshotPathStatus.Blocked);
            Expect.Equal(scene.GetMaterialName(0), "brick");
            Expect.Equal(world.GetName(world.Find("Tür")), "Tür");
            world.SetOpenness(world.Find("Tür"), 1);
            EarshotPath open = solver.Query(Rooms.East, Rooms.West, world);
            Expect.Near(open.Arrival.Distance, Rooms.WayRound, 0.3);
            Expect.That(open.LevelDb[0] > shut.LevelDb[0] + 6, "it is louder");
            var points = new EarshotVec3[16];
            Expect.Equal(points.Take(solver.CopyPoints(points)).Last(), Rooms.West);
            Expect.Equal(solver.CopyPoints(new EarshotVec3[1]), 1);
            world.AddBox(new EarshotVec3(3.8, 2.8, 0), new EarshotVec3(4.2, 4.2, 2.2));
            Expect.Equal(solver.Query(Rooms.East, Rooms.West, world).Status, EarshotPathStatus.Blocked);
        }
    }

    public static void ACardioidIsSixDecibelsDownAtItsSide()
    {
        using (EarshotScene scene = EarshotScene.Load(Rooms.File))
        using (EarshotSolver solver = EarshotSolver.Create(scene))
        {
            EarshotDirectivity cardioid = EarshotDirectivity.Preset("cardioid");
            Expect.Near(cardioid.Pattern[2, 6], 0.5, 1e-6);
            var east = new EarshotVec3(1, 0, 0);
            EarshotPath path = solver.Query(new EarshotVec3(2, 2, 1.5), Rooms.West, east, cardioid);
            Expect.Near(path.LevelDb[0], -6.02, 0.1);
        }
    }

    public static void TheDebugViewShowsTheWallAndTheDoor()
    {
        using (EarshotScene scene = EarshotScene.Load(Rooms.File))
        using (EarshotCatalog catalog = EarshotCatalog.Create(scene))
        {
            Expect.Equal(catalog.GetLayoutName(0), "5.1");
            Expect.Equal(scene.GetDetails().VoxelSizes[2], 0.1);
            Expect.Near(scene.GetStorey(0).Ceiling, 3, 0.2);
            Expect.Equal(scene.GetMaterial(0).Occlusion, 1);
            var cells = new byte[1000];
            scene.GetVoxels(scene.GridAround(Rooms.West, 0.3), cells);
            Expect.Equal((EarshotCell)cells.Max(), EarshotCell.Air);
            EarshotGrid doorway = scene.GridAround(new EarshotVec3(4, 3, 1), 0.3);
            scene.GetMap(0, doorway, cells);
            Expect.Equal((EarshotCell)cells.Max(), EarshotCell.Global);
            Expect.Equal(scene.GetMovers(doorway, new uint[4]), 1);
            var corners = new EarshotVec3[36];
            Expect.Equal(scene.GetMoverMesh(0, corners).TriangleCount, 12u);
            Expect.Near(corners.Max(corner => corner.Z), 2, 1e-3);
            Expect.Throws<EarshotException>(() => scene.GetVoxels(doorway, new byte[8]));
        }
    }

    public static void UnitysAxesConvert()
    {
        EarshotAxes axes = EarshotAxes.Of(EarshotEngine.Unity);
        Expect.Equal(axes.PositionFromEngine(1, 2, 3), new EarshotVec3(-1, -3, 2));
        Expect.Equal(axes.PositionToEngine(new EarshotVec3(-1, -3, 2)), new EarshotVec3(1, 2, 3));
        EarshotVec3 ahead = axes.DirectionFromEngine(1, 0, 0), up = axes.DirectionFromEngine(0, 1, 0);
        Expect.Near(EarshotOrientation.FromAxes(ahead, up).Yaw, 90, 1e-9);
    }

    public static void AStreamedSceneAnswersOnceItIsLoadedAndPassesOnItsStreamsFault()
    {
        var file = new MemoryStream(Rooms.File);
        using (EarshotScene scene = EarshotScene.Open(file), starved = EarshotScene.Open(file))
        using (EarshotWorld world = EarshotWorld.Create(scene))
        using (EarshotSolver solver = EarshotSolver.Create(scene))
        {
            Expect.Equal(solver.Query(Rooms.East, Rooms.West, world).Status, EarshotPathStatus.NotLoaded);
            GC.Collect();
            Expect.Equal(scene.StreamAround(new[] { Rooms.East }).Missing, 0u);
            world.FollowStream();
            world.SetOpenness(0, 1);
            Expect.Near(solver.Query(Rooms.East, Rooms.West, world).Arrival.Distance, Rooms.WayRound, 0.3);

            file.Dispose();
            EarshotException fault = Expect.Throws<EarshotException>(() => starved.StreamAround(new[] { Rooms.East }));
            Expect.Equal(fault.Result, EarshotResult.ReadFailed);
            Expect.That(fault.InnerException is ObjectDisposedException, "the cause is kept");
        }
    }

    public static void AnUpdateOfTheFirstReleaseApplies()
    {
        byte[] older = File.ReadAllBytes("tests/data/format-1/maps.earshot");
        byte[] update = File.ReadAllBytes("tests/data/format-1/wall-gone.earpatch");
        byte[] newer = EarshotScene.ApplyUpdate(older, update);
        using (EarshotScene scene = EarshotScene.Load(newer))
            Expect.That(scene.Info.HasLevel != 0 && !newer.SequenceEqual(older), "it gives another level");
        Expect.Equal(Expect.Throws<EarshotException>(() => EarshotScene.ApplyUpdate(newer, update)).Result,
            EarshotResult.InvalidArgument);
    }
}
}
