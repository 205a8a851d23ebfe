using System.Security.Cryptography;
using System.Text;
using Cfr.Engine;

namespace Cfr.Host.Settings;

/// <summary>
/// The secret that requests must carry. Only its hash is kept, so no log can show it, and comparing takes the same time
/// whatever is offered.
/// </summary>
internal sealed class Token(string secret)
{
    private const string Scheme = "Bearer ";

    private readonly byte[] hash = Hash(Checked(secret));

    /// <summary>Gives the secret without the spaces around it.</summary>
    public static string Checked(string secret)
    {
        string trimmed = secret.Trim();
        bool isPrintableAscii = !trimmed.AsSpan().ContainsAnyExceptInRange(' ', '~');
        if (trimmed.Length > 0 && isPrintableAscii) return trimmed;
        throw new InputException(
            WorkerConfiguration.TokenVariable,
            "the token holds characters that a header cannot carry",
            "Use ASCII letters, digits and punctuation");
    }

    /// <summary>Whether the value of an Authorization header carries the secret.</summary>
    public bool Accepts(string authorization)
    {
        if (!authorization.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)) return false;
        string offered = authorization[Scheme.Length..].Trim();
        return CryptographicOperations.FixedTimeEquals(hash, Hash(offered));
    }

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
