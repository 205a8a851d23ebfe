using Cfr.Common;

namespace Cfr.Engine.Tests;

public sealed class OutputFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_folder_is_synced_after_the_rename_and_nothing_else_is_left()
    {
        var disk = new RecordingDisk(refusedRenames: 0);
        OutputFile.Write(folder["a"], file => file.Write("new"u8), disk);
        Assert.Equal(["rename", $"sync {folder.Root}"], disk.Steps);
        Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void A_rename_is_tried_again_while_a_reader_on_Windows_has_the_file_open()
    {
        string path = folder.Write("a", "old");
        OutputFile.Write(path, file => file.Write("new"u8), new RecordingDisk(refusedRenames: 2));
        Assert.Equal("new", File.ReadAllText(folder["a"]));
    }

    [Fact]
    public void A_second_writer_is_refused_and_leaves_the_first_ones_draft_alone()
    {
        OutputFile.Write(folder["a"], file =>
        {
            Assert.Throws<FileInUseException>(() => OutputFile.Write(folder["a"], other => other.Write("second"u8)));
            file.Write("first"u8);
        });
        Assert.Equal("first", File.ReadAllText(folder["a"]));
    }

    [Fact]
    public void A_failed_write_leaves_the_old_content_and_no_draft()
    {
        string path = folder.Write("a", "old");
        Assert.Throws<IOException>(() => OutputFile.Write(path, _ => throw new IOException()));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void A_private_file_stays_private()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such modes.");
        if (OperatingSystem.IsWindows()) return;
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(folder.Write("a", "old"), Private);
        OutputFile.Write(folder["a"], file => file.Write("new"u8));
        Assert.Equal(Private, File.GetUnixFileMode(folder["a"]));
    }

    [Fact]
    public void Names_that_differ_in_case_are_one_file_exactly_where_the_folder_says_so()
    {
        bool predicted = FilePaths.AreOneFile(folder["a.ckpt"], folder["A.CKPT"]);
        folder.Write("a.ckpt", "");
        Assert.Equal(File.Exists(folder["A.CKPT"]), predicted);
        Assert.Equal(predicted, FilePaths.AreOneFile(folder["a.ckpt"], folder["A.CKPT"]));
    }

    [Theory]
    [InlineData("NUL", true)]
    [InlineData("nul.toml", true)]
    [InlineData("com1.tar.gz", true)]
    [InlineData("dot.", true)]
    [InlineData("null.toml", false)]
    [InlineData("a.nul", false)]
    public void The_names_that_Windows_reserves_are_known(string name, bool isReserved) =>
        Assert.Equal(isReserved, FilePaths.IsReservedOnWindows(name));

    private sealed class RecordingDisk(int refusedRenames) : Disk
    {
        private const int SharingViolation = unchecked((int)0x8007_0020);

        public List<string> Steps { get; } = [];

        public override void Rename(string from, string to)
        {
            if (refusedRenames > 0)
            {
                refusedRenames--;
                throw new IOException("The file is open.", SharingViolation);
            }
            Steps.Add("rename");
            base.Rename(from, to);
        }

        public override void SyncFolder(string folder)
        {
            Steps.Add($"sync {folder}");
            base.SyncFolder(folder);
        }
    }
}
