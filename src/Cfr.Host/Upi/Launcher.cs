using System.Text;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Upi;

/// <summary>A file that starts <c>cfr upi</c>, for clients that start one program by its path alone.</summary>
internal static class Launcher
{
    public const string Name = "cfr-upi.exe";

    // The room that .NET's application host has for the path of its assembly.
    private const int PathBytes = 1024;

    private const string Comment = "# Starts Cfr for a client of PioSOLVER's protocol.";

    private static string AssemblyPath => Path.Combine(AppContext.BaseDirectory, "cfr.dll");

    private static bool IsSelfContained => !File.Exists(AssemblyPath);

    private static string ProcessName => Path.GetFileNameWithoutExtension(Environment.ProcessPath) ?? "";

    /// <summary>On Windows the launcher is the program itself, which knows that by its name.</summary>
    public static string[] Arguments(string[] given)
    {
        string[] prefixes = [Path.GetFileNameWithoutExtension(Name), "PioSOLVER"];
        bool isLauncher = prefixes.Any(prefix => ProcessName.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        return isLauncher && given.Length == 0 ? ["upi"] : given;
    }

    /// <summary>Writes the launcher, in place of any earlier one, and gives its full path.</summary>
    public static string Install(string folder)
    {
        if (folder.Length == 0 || File.Exists(folder))
            throw new InputException(folder, "this is not a folder", "Name a folder, or one to be made");
        byte[] content = OperatingSystem.IsWindows() ? WindowsProgram(folder) : ShellScript();

        Directory.CreateDirectory(folder);
        string path = Path.GetFullPath(Path.Combine(folder, Name));
        using (var file = OutputFile.Claim(path))
            file.Replace(stream => stream.Write(content));
        const UnixFileMode Execute = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        if (!OperatingSystem.IsWindows()) File.SetUnixFileMode(path, File.GetUnixFileMode(path) | Execute);
        return path;
    }

    /// <summary>
    /// A copy of .NET's application host for another folder. A host holds the path of its assembly, relative to
    /// itself, so the copy holds another path.
    /// </summary>
    internal static byte[] HostFor(string folder, string hostPath, string assemblyPath)
    {
        string fromFolder = Path.GetRelativePath(folder, assemblyPath);
        if (Path.IsPathRooted(fromFolder) || Encoding.UTF8.GetByteCount(fromFolder) > PathBytes)
            throw new InputException(folder, "no launcher there can reach Cfr", $"Name a folder nearer {assemblyPath}");

        const string Cure = "Let the client start cfr with the argument upi";
        if (!File.Exists(hostPath)) throw new InputException(hostPath, "there is no such program to copy", Cure);
        byte[] host = File.ReadAllBytes(hostPath);
        string relative = Path.GetRelativePath(Path.GetDirectoryName(hostPath)!, assemblyPath);
        int Find(string path) => host.AsSpan().IndexOf(Padded(path));
        int start = new[] { relative, relative.Replace('\\', '/') }.Max(Find);
        if (start < 0) throw new InputException(hostPath, "no launcher can be made of this program", Cure);
        Padded(fromFolder).CopyTo(host, start);
        return host;
    }

    /// <summary>The self-contained program has no assembly beside it, and a plain copy of it runs anywhere.</summary>
    private static byte[] WindowsProgram(string folder) => IsSelfContained
        ? File.ReadAllBytes(Environment.ProcessPath!)
        : HostFor(folder, HostPath(), AssemblyPath);

    private static byte[] Padded(string path)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(path);
        Array.Resize(ref bytes, PathBytes);
        return bytes;
    }

    private static string HostPath() =>
        ProcessName == "dotnet" ? Path.ChangeExtension(AssemblyPath, ".exe") : Environment.ProcessPath!;

    private static byte[] ShellScript()
    {
        static string Quoted(string word) => $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
        string program = Environment.ProcessPath!;
        string[] command = ProcessName == "dotnet" ? [program, AssemblyPath] : [program];
        return Encoding.UTF8.GetBytes($"#!/bin/sh\n{Comment}\nexec {string.Join(' ', command.Select(Quoted))} upi\n");
    }
}
