package org.asterixjedi.index.ddl;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.apache.asterix.lang.common.base.IParser;
import org.apache.asterix.lang.common.base.IParserFactory;
import org.apache.asterix.lang.sqlpp.parser.SqlppParserFactory;

/** SQL++ with {@code CREATE INDEX ... TYPE JSIM}. */
public final class JsimParserFactory implements IParserFactory {
    private final IParserFactory stock = new SqlppParserFactory();

    @Override
    public IParser createParser(String text) {
        return new JsimParser(stock, text);
    }

    @Override
    public IParser createParser(Reader reader) {
        StringWriter text = new StringWriter();
        try {
            reader.transferTo(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return createParser(text.toString());
    }

    @Override
    public String getLanguage() {
        return stock.getLanguage();
    }
}
