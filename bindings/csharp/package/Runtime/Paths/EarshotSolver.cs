using System;

namespace Earshot
{
/// <summary>Says by which path a source reaches a listener. One for each thread.</summary>
public sealed unsafe partial class EarshotSolver
{
    private EarshotVec3* points;
    private int pointCount;

    public long Memory => (long)EarshotNative.earshot_solver_memory(this);

    public static EarshotSolver Create(EarshotScene scene, EarshotSolverConfig? config = null)
    {
        EarshotSolverConfig chosen = config ?? EarshotSolverConfig.Default;
        EarshotError error;
        Require.Ok(EarshotNative.earshot_solver_create(scene, &chosen, out EarshotSolver solver, &error), &error);
        solver.Keep(scene);
        return solver;
    }

    public void Configure(EarshotSolverConfig config)
    {
        EarshotError error;
        Require.Ok(EarshotNative.earshot_solver_configure(this, &config, &error), &error);
    }

    /// <summary>With no world, every door is shut.</summary>
    public EarshotPath Query(EarshotVec3 listener, EarshotVec3 source, EarshotWorld world = null) =>
        Ask(listener, source, default(EarshotVec3), null, world);

    /// <summary>For a source that faces <paramref name="forward"/>.</summary>
    public EarshotPath Query(EarshotVec3 listener, EarshotVec3 source, EarshotVec3 forward,
        EarshotDirectivity directivity, EarshotWorld world = null) =>
        Ask(listener, source, forward, &directivity, world);

    /// <summary>Copies as many of the last path's points as fit, from the listener on, and says how many.</summary>
    public int CopyPoints(EarshotVec3[] into)
    {
        Require.Length(into, 0, nameof(into));
        int count = Math.Min(pointCount, into.Length);
        using (Hold())
        {
            for (int i = 0; i < count; ++i) into[i] = points[i];
        }
        return count;
    }

    private EarshotPath Ask(EarshotVec3 listener, EarshotVec3 source, EarshotVec3 forward,
        EarshotDirectivity* directivity, EarshotWorld world)
    {
        var path = new EarshotPath { StructSize = (uint)sizeof(EarshotPath) };
        EarshotError error;
        pointCount = 0;
        Require.Ok(EarshotNative.earshot_solver_query_facing(
            this, world ?? EarshotWorld.None, listener, source, forward, directivity, &path, &error), &error);
        points = path.Points;
        pointCount = (int)path.PointCount;
        return path;
    }
}
}
