using System.Runtime.InteropServices;

namespace Cfr.Engine.Storage;

/// <summary>
/// Moves bytes from tables to a checkpoint, or from a checkpoint to tables. Saving and loading share one interface so
/// that one piece of code fixes the order for both.
/// </summary>
internal interface ITableStream
{
    void Transfer(Span<byte> bytes);

    void Transfer(ref double value) => Transfer(MemoryMarshal.AsBytes(new Span<double>(ref value)));
}
