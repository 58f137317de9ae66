using System;

namespace Earshot.Tests
{
/// <summary>Two rooms, west and east of x = 4, with a door from y = 3 to 4.</summary>
internal static class Rooms
{
    internal static readonly EarshotVec3 West = new EarshotVec3(2, 1, 1.5), East = new EarshotVec3(6, 1, 1.5);

    /// <summary>Round the jamb, which is 0.2 m thick and lies 1.9 m across and 2 m along from each.</summary>
    internal static readonly double WayRound = 2 * Math.Sqrt(1.9 * 1.9 + 2 * 2) + 0.2;

    internal static readonly int[] BoxIndices =
        { 0, 1, 3, 0, 3, 2, 4, 6, 7, 4, 7, 5, 0, 4, 5, 0, 5, 1, 2, 3, 7, 2, 7, 6, 0, 2, 6, 0, 6, 4, 1, 5, 7, 1, 7, 3 };

    private static readonly Lazy<byte[]> Baked = new Lazy<byte[]>(() =>
    {
        using (EarshotBaker baker = EarshotBaker.Create())
        {
            Build(baker);
            return baker.Bake();
        }
    });

    internal static byte[] File => Baked.Value;

    /// <summary>Returns the id of the wall between the two.</summary>
    internal static uint Build(EarshotBaker baker)
    {
        baker.SetSettings("default_material = 'brick'\nlayouts = ['5.1']");
        baker.Add(Box(0, 0, -0.2, 8, 5, 0.2));
        baker.Add(Box(0, 0, 3, 8, 5, 0.2));
        baker.Add(Box(-0.2, 0, 0, 0.2, 5, 3));
        baker.Add(Box(8, 0, 0, 0.2, 5, 3));
        baker.Add(Box(0, -0.2, 0, 8, 0.2, 3));
        baker.Add(Box(0, 5, 0, 8, 0.2, 3));
        baker.Add(Box(3.9, 4, 0, 0.2, 1, 3));
        baker.Add(Box(3.9, 3, 2, 0.2, 1, 1));
        EarshotLevelPart door = Box(3.97, 3, 0, 0.06, 1, 2);
        door.Name = "Tür";
        door.Role = EarshotPartRole.Door;
        baker.Add(door);
        return baker.Add(Box(3.9, 0, 0, 0.2, 3, 3));
    }

    internal static EarshotLevelPart Box(double x, double y, double z, double width, double depth, double height)
    {
        var corners = new Vector3[8];
        for (int i = 0; i < corners.Length; ++i) corners[i] = new Vector3 { X = i >> 2, Y = (i >> 1) & 1, Z = i & 1 };
        return new EarshotLevelPart
        {
            Vertices = corners,
            Indices = BoxIndices,
            Origin = new EarshotVec3(x, y, z),
            XAxis = new EarshotVec3(width, 0, 0),
            YAxis = new EarshotVec3(0, depth, 0),
            ZAxis = new EarshotVec3(0, 0, height),
        };
    }

    private struct Vector3
    {
        internal float X, Y, Z;
    }
}
}
