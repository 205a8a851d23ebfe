namespace Cfr.Engine.Storage;

/// <summary>Where another process continues to read or write a file of blocks.</summary>
/// <param name="Offset">The block's offset in the file.</param>
/// <param name="Number">The block's number, counted from 0.</param>
/// <param name="BytesRead">How much of the block's content has been read already.</param>
internal readonly record struct BlockPosition(long Offset, long Number, int BytesRead);
