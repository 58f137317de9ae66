using System;

namespace Earshot
{
/// <summary>
/// Plays arrivals on headphones or loudspeakers. The audio thread calls <see cref="Process"/>, and one other thread
/// may set the listener and the sources meanwhile.
/// </summary>
public sealed unsafe partial class EarshotRenderer
{
    private IntPtr[] inputPointers;

    public int ChannelCount => (int)EarshotNative.earshot_renderer_channel_count(this);

    /// <summary>Frames from input to output.</summary>
    public int Latency => (int)EarshotNative.earshot_renderer_latency(this);

    public long Memory => (long)EarshotNative.earshot_renderer_memory(this);

    /// <summary>With a panner it plays on those loudspeakers, and otherwise as the config's Output says.</summary>
    public static EarshotRenderer Create(EarshotScene scene, EarshotRendererConfig? config = null,
        EarshotPanner panner = null)
    {
        EarshotRendererConfig chosen = config ?? EarshotRendererConfig.Default;
        if (panner != null) chosen.Output = EarshotOutput.Loudspeakers;
        panner = panner ?? EarshotPanner.None;
        using (panner.Hold())
        {
            chosen.Panner = panner.DangerousGetHandle();
            EarshotError error;
            Require.Ok(EarshotNative.earshot_renderer_create(
                scene ?? EarshotScene.None, &chosen, out EarshotRenderer renderer, &error), &error);
            renderer.Keep(panner);
            renderer.inputPointers = new IntPtr[chosen.MaxSources];
            return renderer;
        }
    }

    public void SetListener(EarshotListener listener)
    {
        EarshotError error;
        Require.Ok(EarshotNative.earshot_renderer_set_listener(this, &listener, &error), &error);
    }

    /// <summary>Plays a source as a tracker hears it.</summary>
    public void SetSource(int source, EarshotSound sound, EarshotTracked tracked, EarshotReverb? reverb = null) =>
        Set(source, sound, &tracked.Arrivals.Item0, tracked.ArrivalCount, reverb);

    /// <summary>Plays one channel of an extent.</summary>
    public void SetSource(int source, EarshotSound sound, EarshotExtentHeard heard, EarshotReverb? reverb = null)
    {
        sound.Spreads = &heard.Spreads.Item0;
        Set(source, sound, &heard.Arrivals.Item0, heard.ArrivalCount, reverb);
    }

    /// <summary>Plays a source by one arrival of your own.</summary>
    public void SetSource(int source, EarshotSound sound, EarshotArrival arrival, EarshotReverb? reverb = null) =>
        Set(source, sound, &arrival, 1, reverb);

    /// <summary>Fades a source out.</summary>
    public void StopSource(int source) => Set(source, EarshotSound.Default, null, 0, null);

    /// <summary>
    /// Mixes a block. The input holds <paramref name="frames"/> samples of source 0, then of source 1, and so on for
    /// as many as <paramref name="playing"/> has entries; those that are false cost nothing. The output gets
    /// <see cref="ChannelCount"/> samples for each frame.
    /// </summary>
    public void Process(float[] input, bool[] playing, int frames, float[] output)
    {
        Require.Length(playing, 0, nameof(playing));
        if (playing.Length > inputPointers.Length)
            throw new ArgumentException("It has more entries than the config's MaxSources.", nameof(playing));
        Require.Length(input, (long)playing.Length * frames, nameof(input));
        Require.Length(output, (long)ChannelCount * frames, nameof(output));
        if (frames == 0) return;
        fixed (float* samples = input, mixed = output)
        fixed (IntPtr* pointers = inputPointers)
        {
            for (int i = 0; i < playing.Length; ++i)
                pointers[i] = playing[i] ? (IntPtr)(samples + i * frames) : IntPtr.Zero;
            Require.Ok(EarshotNative.earshot_renderer_process(
                this, (float**)pointers, (uint)playing.Length, (uint)frames, mixed));
        }
    }

    private void Set(int source, EarshotSound sound, EarshotArrival* arrivals, uint count, EarshotReverb? reverb)
    {
        EarshotReverb heard = reverb.GetValueOrDefault();
        sound.Arrivals = arrivals;
        sound.ArrivalCount = count;
        sound.Reverb = reverb.HasValue ? &heard : null;
        EarshotError error;
        Require.Ok(EarshotNative.earshot_renderer_set_source(this, (uint)source, &sound, &error), &error);
    }
}
}
