using System;
using System.Runtime.InteropServices;
using System.Threading;

namespace Earshot
{
/// <summary>What a native baker calls back while it bakes. No exception may pass through its frames.</summary>
internal sealed unsafe class BakeCallbacks
{
    // A pointer is good only while its delegate lives, so both are static.
    private static readonly EarshotBakerConfig.ProgressCallback ProgressDelegate = OnProgress;
    private static readonly EarshotBakerConfig.RunTasksCallback RunTasksDelegate = OnRunTasks;
    internal static readonly IntPtr ProgressPointer = Marshal.GetFunctionPointerForDelegate(ProgressDelegate);
    internal static readonly IntPtr RunTasksPointer = Marshal.GetFunctionPointerForDelegate(RunTasksDelegate);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate void NativeTask(IntPtr context, uint index);

    internal Action<int, Action<int>> RunTasks { get; set; }

    internal Action<string, float> Progress { get; set; }

    internal CancellationToken Cancellation { get; set; }

    /// <summary>What one of the caller's delegates threw. It stops the bake.</summary>
    internal Exception Fault { get; set; }

    private static BakeCallbacks Of(void* user) => (BakeCallbacks)GCHandle.FromIntPtr((IntPtr)user).Target;

    [MonoPInvokeCallback(typeof(EarshotBakerConfig.ProgressCallback))]
    private static int OnProgress(void* user, byte* stage, float done)
    {
        BakeCallbacks self = Of(user);
        try
        {
            self.Progress?.Invoke(Utf8.Read(stage), done);
        }
        catch (Exception thrown)
        {
            self.Fault = self.Fault ?? thrown;
        }
        return self.Fault != null || self.Cancellation.IsCancellationRequested ? 1 : 0;
    }

    [MonoPInvokeCallback(typeof(EarshotBakerConfig.RunTasksCallback))]
    private static void OnRunTasks(void* user, IntPtr task, void* context, uint count)
    {
        BakeCallbacks self = Of(user);
        var tasks = new Tasks(Marshal.GetDelegateForFunctionPointer<NativeTask>(task), (IntPtr)context, (int)count);
        try
        {
            self.RunTasks((int)count, tasks.Run);
        }
        catch (Exception thrown)
        {
            self.Fault = self.Fault ?? thrown;
        }
        tasks.Finish();
    }

    /// <summary>Native code needs each task run just once, and ended, whatever the caller's job system did.</summary>
    private sealed class Tasks
    {
        private readonly NativeTask task;
        private readonly IntPtr context;
        private readonly int[] taken;
        private int left;

        internal Tasks(NativeTask task, IntPtr context, int count)
        {
            this.task = task;
            this.context = context;
            taken = new int[count];
            left = count;
        }

        internal void Run(int index)
        {
            if (Interlocked.Exchange(ref taken[index], 1) != 0) return;
            task(context, (uint)index);
            Interlocked.Decrement(ref left);
        }

        internal void Finish()
        {
            for (int i = 0; i < taken.Length; ++i) Run(i);
            SpinWait.SpinUntil(() => Volatile.Read(ref left) == 0);
        }
    }
}
}
