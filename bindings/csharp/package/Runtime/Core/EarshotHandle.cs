using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;

namespace Earshot
{
/// <summary>
/// A native object. It lives until it is disposed, its calls have returned, and all that was made from it has gone
/// too. So objects may be disposed in any order, or left to the collector.
/// </summary>
public abstract class EarshotHandle : SafeHandle
{
    // Room for a scene and two worlds, so that a tracker changes its world without garbage.
    private readonly List<EarshotHandle> needed = new List<EarshotHandle>(3);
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
        needed.Add(other);
    }

    /// <summary>Undoes one <see cref="Keep"/>.</summary>
    internal void LetGo(EarshotHandle other)
    {
        if (needed.Remove(other)) other.DangerousRelease();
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
