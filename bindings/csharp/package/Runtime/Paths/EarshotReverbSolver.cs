namespace Earshot
{
/// <summary>One-off answers about reverberation. One for each thread. A game uses a tracker's instead.</summary>
public sealed unsafe partial class EarshotReverbSolver
{
    public long Memory => (long)EarshotNative.earshot_reverb_solver_memory(this);

    public static EarshotReverbSolver Create(EarshotScene scene, EarshotReverbConfig? config = null)
    {
        EarshotReverbConfig chosen = config ?? EarshotReverbConfig.Default;
        EarshotError error;
        EarshotReverbSolver solver;
        Require.Ok(EarshotNative.earshot_reverb_solver_create(scene, &chosen, out solver, &error), &error);
        solver.Keep(scene);
        return solver;
    }

    public EarshotReverb Query(EarshotVec3 listener, EarshotVec3 source, EarshotWorld world = null)
    {
        EarshotReverb reverb;
        EarshotError error;
        Require.Ok(EarshotNative.earshot_reverb_solver_query(
            this, world ?? EarshotWorld.None, listener, source, &reverb, &error), &error);
        return reverb;
    }

    /// <summary>0 in a sealed room, and near 1 in a field.</summary>
    public float Outdoors(EarshotVec3 listener, EarshotWorld world = null)
    {
        float outdoors;
        EarshotError error;
        Require.Ok(EarshotNative.earshot_reverb_solver_outdoors(
            this, world ?? EarshotWorld.None, listener, &outdoors, &error), &error);
        return outdoors;
    }
}
}
