using System;
using System.Runtime.InteropServices;

namespace Earshot
{
/// <summary>
/// A native object. It lives until it is disposed, its calls have returned, and all that was made from it has gone
/// too. So objects may be disposed in any order, or left to the collector.
/// </summary>
public abstract class EarshotHandle : SafeHandle
{
    private EarshotHandle[] needed = Array.Empty<EarshotHandle>();
    private GCHandle callbackState;

    protected EarshotHandle() : base(IntPtr.Zero, true) { }

    public override bool IsInvalid => handle == IntPtr.Zero;

    protected abstract void Destroy();

    protected sealed override bool ReleaseHandle()
    {
        Destroy();
        if (callbackState.IsAllocated) callbackState.Free();
        foreach (EarshotHandle other in needed) other.DangerousRelease();
        return true;
    }

    /// <summary>Keeps another object for as long as this one lives.</summary>
    internal void Keep(EarshotHandle other)
    {
        if (other == null || other.IsInvalid) return;
        other.Hold();
        Array.Resize(ref needed, needed.Length + 1);
        needed[needed.Length - 1] = other;
    }

    /// <summary>Frees the state of this object's callbacks when it can call them no more.</summary>
    internal void Own(GCHandle state) => callbackState = state;

    /// <summary>For a using block round the reading of memory that the native object owns.</summary>
    internal Lease Hold()
    {
        bool added = false;
        DangerousAddRef(ref added);
        return new Lease(this);
    }

    internal struct Lease : IDisposable
    {
        private readonly EarshotHandle held;

        internal Lease(EarshotHandle held) { this.held = held; }

        public void Dispose() => held.DangerousRelease();
    }
}
}
