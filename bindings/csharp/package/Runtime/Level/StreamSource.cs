using System;
using System.IO;
using System.Runtime.InteropServices;

namespace Earshot
{
/// <summary>Lets a streamed scene read from a Stream.</summary>
internal sealed unsafe class StreamSource
{
    // The pointer is good only while the delegate lives, so both are static.
    private static readonly EarshotStreamConfig.ReadCallback Reader = OnRead;
    internal static readonly IntPtr ReadPointer = Marshal.GetFunctionPointerForDelegate(Reader);

    private readonly Stream stream;
    private readonly byte[] buffer = new byte[16384];
    private Exception fault;

    internal StreamSource(Stream stream) { this.stream = stream; }

    /// <summary>What the stream last threw, if anything.</summary>
    internal Exception TakeFault()
    {
        Exception taken = fault;
        fault = null;
        return taken;
    }

    [MonoPInvokeCallback(typeof(EarshotStreamConfig.ReadCallback))]
    private static UIntPtr OnRead(void* user, ulong offset, void* into, UIntPtr size)
    {
        var source = (StreamSource)GCHandle.FromIntPtr((IntPtr)user).Target;
        try
        {
            return (UIntPtr)source.Read((long)offset, (byte*)into, (long)size);
        }
        catch (Exception thrown)
        {
            // No exception may pass through native frames.
            source.fault = thrown;
            return UIntPtr.Zero;
        }
    }

    private long Read(long offset, byte* into, long size)
    {
        stream.Position = offset;
        long done = 0;
        while (done < size)
        {
            int count = stream.Read(buffer, 0, (int)Math.Min(buffer.Length, size - done));
            if (count == 0) break;
            Marshal.Copy(buffer, 0, (IntPtr)(into + done), count);
            done += count;
        }
        return done;
    }
}
}
