using System;
using System.IO;
using System.Runtime.InteropServices;

namespace Earshot
{
/// <summary>A loaded .earshot file. Any number of threads may use one at once.</summary>
public sealed unsafe partial class EarshotScene
{
    private StreamSource source;

    public EarshotSceneInfo Info
    {
        get
        {
            var info = new EarshotSceneInfo { StructSize = (uint)sizeof(EarshotSceneInfo) };
            Require.Ok(EarshotNative.earshot_scene_info(this, &info));
            return info;
        }
    }

    public bool HasReverb => EarshotNative.earshot_scene_has_reverb(this) != 0;

    /// <summary>The native bytes that it holds now.</summary>
    public long Memory => (long)EarshotNative.earshot_scene_memory(this);

    /// <summary>Decodes a whole file. The array is not needed afterwards.</summary>
    public static EarshotScene Load(byte[] file)
    {
        Require.Length(file, 0, nameof(file));
        EarshotError error;
        EarshotScene scene;
        fixed (byte* bytes = file)
            Require.Ok(EarshotNative.earshot_scene_load(bytes, (UIntPtr)file.Length, null, out scene, &error), &error);
        return scene;
    }

    /// <summary>
    /// Opens a file of which <see cref="StreamAround"/> loads the parts that are needed. The stream must be able to
    /// seek, and stays yours to close, after the scene.
    /// </summary>
    public static EarshotScene Open(Stream file, EarshotStreamConfig? config = null)
    {
        if (file == null) throw new ArgumentNullException(nameof(file));
        EarshotStreamConfig chosen = config ?? EarshotStreamConfig.Default;
        chosen.FileSize = (ulong)file.Length;
        chosen.Read = StreamSource.ReadPointer;
        var source = new StreamSource(file);
        GCHandle state = GCHandle.Alloc(source);
        chosen.User = (void*)GCHandle.ToIntPtr(state);

        EarshotError error;
        EarshotResult result = EarshotNative.earshot_scene_open(&chosen, out EarshotScene scene, &error);
        if (result != EarshotResult.Ok) state.Free();
        Require.Ok(result, &error, source.TakeFault());
        scene.Own(state);
        scene.source = source;
        return scene;
    }

    /// <summary>
    /// Loads up to <paramref name="mostColumns"/> parts (0: all) near the listeners. It reads the stream, so call it
    /// from one thread that may wait.
    /// </summary>
    public EarshotStreamStatus StreamAround(EarshotVec3[] listeners, int mostColumns = 0)
    {
        Require.Length(listeners, 0, nameof(listeners));
        var status = new EarshotStreamStatus { StructSize = (uint)sizeof(EarshotStreamStatus) };
        EarshotError error;
        fixed (EarshotVec3* first = listeners)
        {
            EarshotResult result = EarshotNative.earshot_scene_stream(
                this, first, (uint)listeners.Length, checked((uint)mostColumns), &status, &error);
            Require.Ok(result, &error, source?.TakeFault());
        }
        return status;
    }

    /// <summary>Null from Info.MaterialCount on.</summary>
    public string GetMaterialName(int material)
    {
        using (Hold()) return Utf8.Read(EarshotNative.earshot_scene_material_name(this, (uint)material));
    }

    /// <summary>Returns the file that an update from `earshot diff` makes of an older one.</summary>
    public static byte[] ApplyUpdate(byte[] file, byte[] update)
    {
        Require.Length(file, 0, nameof(file));
        Require.Length(update, 0, nameof(update));
        var info = new EarshotUpdateInfo { StructSize = (uint)sizeof(EarshotUpdateInfo) };
        EarshotError error;
        fixed (byte* changes = update)
            Require.Ok(EarshotNative.earshot_update_info(changes, (UIntPtr)update.Length, &info, &error), &error);
        var result = new byte[info.ResultSize];
        fixed (byte* older = file, changes = update, newer = result)
        {
            Require.Ok(EarshotNative.earshot_update_apply(older, (UIntPtr)file.Length, changes,
                (UIntPtr)update.Length, newer, (UIntPtr)result.Length, null, &error), &error);
        }
        return result;
    }
}
}
