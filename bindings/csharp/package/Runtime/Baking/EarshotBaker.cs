using System;
using System.Collections.Generic;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Threading;

namespace Earshot
{
/// <summary>
/// Holds a level's parts and bakes them. After an edit it redoes only what that touched. One thread uses it at a
/// time. It needs the library earshot_bake, which a game that only loads files can leave out.
/// </summary>
public sealed unsafe partial class EarshotBaker
{
    private BakeCallbacks callbacks;

    public long Memory => (long)EarshotNative.earshot_baker_memory(this);

    /// <summary>
    /// The baker starts threads of its own unless <paramref name="runTasks"/> is given. That gets a count and a task,
    /// and runs the task for each index below the count, as Parallel.For does.
    /// </summary>
    public static EarshotBaker Create(EarshotBakerConfig? config = null, Action<int, Action<int>> runTasks = null)
    {
        EarshotBakerConfig chosen = config ?? EarshotBakerConfig.Default;
        var callbacks = new BakeCallbacks { RunTasks = runTasks };
        GCHandle state = GCHandle.Alloc(callbacks, GCHandleType.Weak);
        chosen.User = (void*)GCHandle.ToIntPtr(state);
        chosen.Progress = BakeCallbacks.ProgressPointer;
        chosen.RunTasks = runTasks == null ? IntPtr.Zero : BakeCallbacks.RunTasksPointer;

        EarshotError error;
        EarshotResult result = EarshotNative.earshot_baker_create(&chosen, out EarshotBaker baker, &error);
        if (result != EarshotResult.Ok) state.Free();
        Require.Ok(result, &error);
        baker.Own(state);
        baker.callbacks = callbacks;
        return baker;
    }

    /// <summary>From now on it follows its config's Device. This needs the library earshot_bake_vulkan.</summary>
    public void PlugInVulkan() => EarshotNative.earshot_baker_plug_in_vulkan(this);

    /// <summary>The text of a settings file.</summary>
    public void SetSettings(string toml)
    {
        fixed (byte* text = Utf8.Bytes(toml)) Check(EarshotNative.earshot_baker_set_settings(this, text, null));
    }

    /// <summary>The bytes of a file that the settings name, such as a loudspeaker layout.</summary>
    public void SetFile(string name, byte[] file)
    {
        Require.Length(file, 0, nameof(file));
        fixed (byte* text = Utf8.Bytes(name), bytes = file)
            Check(EarshotNative.earshot_baker_set_file(this, text, bytes, (UIntPtr)file.Length, null));
    }

    /// <summary>Copies a part, and returns its id.</summary>
    public uint Add(EarshotLevelPart part) => Put(null, part);

    public void Replace(uint id, EarshotLevelPart part) => Put(id, part);

    /// <summary>With all the parts below it.</summary>
    public void Remove(uint id) => Check(EarshotNative.earshot_baker_remove(this, id, null));

    public void Clear() => EarshotNative.earshot_baker_clear(this);

    /// <summary>
    /// Returns an .earshot file. It takes a while, so call it from a task. <paramref name="progress"/> is called on
    /// the same thread, with the stage and the share that is done. Cancelling throws OperationCanceledException.
    /// </summary>
    public byte[] Bake(Action<string, float> progress = null, EarshotBakeConfig? config = null,
        CancellationToken cancellation = default(CancellationToken))
    {
        EarshotBakeConfig chosen = config ?? EarshotBakeConfig.Default;
        var baked = new EarshotBaked { StructSize = (uint)sizeof(EarshotBaked) };
        using (Hold())
        {
            callbacks.Progress = progress;
            callbacks.Cancellation = cancellation;
            callbacks.Fault = null;
            EarshotResult result = EarshotNative.earshot_baker_bake(this, &chosen, &baked, null);
            if (callbacks.Fault != null) ExceptionDispatchInfo.Capture(callbacks.Fault).Throw();
            if (result == EarshotResult.Cancelled) throw new OperationCanceledException(cancellation);
            Check(result);
            var file = new byte[(long)baked.Size];
            Marshal.Copy((IntPtr)baked.Bytes, file, 0, file.Length);
            return file;
        }
    }

    /// <summary>Those of the last bake.</summary>
    public IReadOnlyList<string> GetWarnings()
    {
        var warnings = new List<string>();
        using (Hold())
        {
            while (Utf8.Read(EarshotNative.earshot_baker_warning(this, (uint)warnings.Count)) is string warning)
                warnings.Add(warning);
        }
        return warnings;
    }

    /// <summary>The gaps through which a baked file's rooms join the outside, the largest first.</summary>
    public static EarshotGap[] FindLeaks(byte[] file, out EarshotLeakReport report, EarshotLeakConfig? config = null)
    {
        Require.Length(file, 0, nameof(file));
        EarshotLeakConfig chosen = config ?? EarshotLeakConfig.Default;
        // Room enough that the search seldom has to be made a second time.
        var found = new EarshotLeakReport { StructSize = (uint)sizeof(EarshotLeakReport), GapCount = 256 };
        EarshotGap[] gaps;
        do
        {
            gaps = new EarshotGap[found.GapCount];
            EarshotError error;
            fixed (byte* bytes = file)
            fixed (EarshotGap* into = gaps)
            {
                Require.Ok(EarshotNative.earshot_find_leaks(
                    bytes, (UIntPtr)file.Length, &chosen, into, (uint)gaps.Length, &found, &error), &error);
            }
        }
        while (found.GapCount > gaps.Length);
        Array.Resize(ref gaps, (int)found.GapCount);
        report = found;
        return gaps;
    }

    private uint Put(uint? replaced, EarshotLevelPart part)
    {
        if (part == null) throw new ArgumentNullException(nameof(part));
        EarshotPart native = part.ToNative();
        uint id = replaced.GetValueOrDefault();
        GCHandle vertices = GCHandle.Alloc(part.Vertices, GCHandleType.Pinned);
        try
        {
            fixed (byte* name = Utf8.Bytes(part.Name), mesh = Utf8.Bytes(part.MeshName))
            fixed (byte* material = Utf8.Bytes(part.Material))
            fixed (int* indices = part.Indices)
            {
                native.Name = name;
                native.MeshName = mesh;
                native.Material = material;
                native.Vertices = (float*)vertices.AddrOfPinnedObject();
                native.Indices = (uint*)indices;
                Check(replaced.HasValue
                    ? EarshotNative.earshot_baker_replace(this, id, &native, null)
                    : EarshotNative.earshot_baker_add(this, &native, &id, null));
            }
        }
        finally
        {
            vertices.Free();
        }
        return id;
    }

    /// <summary>With the baker's own message, which is never cut short.</summary>
    private void Check(EarshotResult result)
    {
        if (result == EarshotResult.Ok) return;
        using (Hold()) throw new EarshotException(result, Utf8.Read(EarshotNative.earshot_baker_message(this)));
    }
}
}
