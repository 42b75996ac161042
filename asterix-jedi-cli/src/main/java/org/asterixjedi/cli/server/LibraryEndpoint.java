package org.asterixjedi.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import org.mindrot.jbcrypt.BCrypt;

/**
 * Where UDF libraries are installed, with a password that is made anew at each start.
 *
 * @param uri the address of {@code /admin/udf}
 * @param credentialsFile holds {@code user:password}, for its owner only
 */
public record LibraryEndpoint(URI uri, String user, String password, Path credentialsFile) {
    // The least that bcrypt takes: a random password of 192 bits needs no slowing down.
    private static final int BCRYPT_COST = 4;

    static LibraryEndpoint create(int port, Path passwordFile) throws IOException {
        byte[] secret = new byte[24];
        new SecureRandom().nextBytes(secret);
        LibraryEndpoint endpoint = new LibraryEndpoint(
                URI.create("http://" + Loopback.HOST + ":" + port + "/admin/udf"),
                "admin",
                HexFormat.of().formatHex(secret),
                passwordFile.resolveSibling("udf-login"));
        Files.deleteIfExists(endpoint.credentialsFile);
        Files.createFile(
                endpoint.credentialsFile,
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.writeString(endpoint.credentialsFile, endpoint.user + ":" + endpoint.password);
        Files.writeString(
                passwordFile, endpoint.user + ":" + BCrypt.hashpw(endpoint.password, BCrypt.gensalt(BCRYPT_COST)));
        return endpoint;
    }

    /** The value of the {@code Authorization} header. */
    public String authorization() {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }
}
