namespace Earshot
{
/// <summary>Follows many sources from frame to frame, so that nothing jumps. Use it from one thread.</summary>
public sealed unsafe partial class EarshotTracker
{
    private EarshotWorld world;

    public long Memory => (long)EarshotNative.earshot_tracker_memory(this);

    public static EarshotTracker Create(EarshotScene scene, EarshotWorld world = null,
        EarshotTrackerConfig? config = null, EarshotSolverConfig? solver = null)
    {
        EarshotTrackerConfig chosen = config ?? EarshotTrackerConfig.Default;
        EarshotSolverConfig chosenSolver = solver ?? EarshotSolverConfig.Default;
        chosen.Solver = &chosenSolver;
        EarshotError error;
        Require.Ok(EarshotNative.earshot_tracker_create(
            scene, world ?? EarshotWorld.None, &chosen, out EarshotTracker tracker, &error), &error);
        tracker.Keep(world);
        tracker.Keep(scene);
        tracker.world = world;
        return tracker;
    }

    /// <summary>Takes another world of the same scene, so that a spare one can be changed on another thread.</summary>
    public void SetWorld(EarshotWorld next)
    {
        using (Hold())
        {
            EarshotError error;
            Require.Ok(EarshotNative.earshot_tracker_set_world(this, next ?? EarshotWorld.None, &error), &error);
            Keep(next);
            LetGo(world);
            world = next;
        }
    }

    /// <summary>Makes it follow the reverb too. Call it once.</summary>
    public void AddReverb(EarshotReverbConfig? config = null)
    {
        EarshotReverbConfig chosen = config ?? EarshotReverbConfig.Default;
        EarshotError error;
        Require.Ok(EarshotNative.earshot_tracker_add_reverb(this, &chosen, &error), &error);
    }

    /// <summary>Starts or moves one. Its loudness, a linear gain, only decides who is served first.</summary>
    public void SetSource(int source, EarshotVec3 position, float loudness = 1)
    {
        EarshotError error;
        Require.Ok(EarshotNative.earshot_tracker_set_source(this, (uint)source, position, loudness, &error), &error);
    }

    /// <summary>Null takes it away.</summary>
    public void SetDirectivity(int source, EarshotDirectivity? directivity)
    {
        EarshotDirectivity chosen = directivity.GetValueOrDefault();
        EarshotError error;
        Require.Ok(EarshotNative.earshot_tracker_set_directivity(
            this, (uint)source, directivity.HasValue ? &chosen : null, &error), &error);
    }

    public void SetFacing(int source, EarshotVec3 forward)
    {
        EarshotError error;
        Require.Ok(EarshotNative.earshot_tracker_set_facing(this, (uint)source, forward, &error), &error);
    }

    public void SetListener(int listener, EarshotVec3 position)
    {
        EarshotError error;
        Require.Ok(EarshotNative.earshot_tracker_set_listener(this, (uint)listener, position, &error), &error);
    }

    public void RemoveSource(int source) => EarshotNative.earshot_tracker_remove_source(this, (uint)source);

    public void RemoveListener(int listener) => EarshotNative.earshot_tracker_remove_listener(this, (uint)listener);

    /// <summary>Call it once a frame. Returns the work done, which a budget other than 0 limits.</summary>
    public uint Update(float seconds, uint budget = 0) => EarshotNative.earshot_tracker_update(this, seconds, budget);

    /// <summary>False until both have been set and an update has run, as are the two below.</summary>
    public bool TryGet(int listener, int source, out EarshotTracked tracked)
    {
        tracked = new EarshotTracked { StructSize = (uint)sizeof(EarshotTracked) };
        EarshotError error;
        fixed (EarshotTracked* into = &tracked)
        {
            return Require.Found(
                EarshotNative.earshot_tracker_get(this, (uint)listener, (uint)source, into, &error), &error);
        }
    }

    public bool TryGetReverb(int listener, int source, out EarshotReverb reverb)
    {
        reverb = default(EarshotReverb);
        EarshotError error;
        fixed (EarshotReverb* into = &reverb)
        {
            return Require.Found(
                EarshotNative.earshot_tracker_get_reverb(this, (uint)listener, (uint)source, into, &error), &error);
        }
    }

    public bool TryGetOutdoors(int listener, out float outdoors)
    {
        outdoors = 0;
        EarshotError error;
        fixed (float* into = &outdoors)
        {
            return Require.Found(
                EarshotNative.earshot_tracker_get_outdoors(this, (uint)listener, into, &error), &error);
        }
    }
}
}
