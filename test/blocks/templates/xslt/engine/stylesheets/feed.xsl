<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:tcm="http://www.tridion.com/ContentManager/5.0"
    xmlns:xlink="http://www.w3.org/1999/xlink"
    xmlns:h="urn:harbour"
    xmlns:msxsl="urn:schemas-microsoft-com:xslt"
    exclude-result-prefixes="tcm xlink h msxsl">
  <xsl:output method="xml" indent="yes" encoding="utf-8" cdata-section-elements="description"/>
  <xsl:template match="/tcm:Page">
    <rss version="2.0"><channel>
      <title><xsl:value-of select="tcm:Data/tcm:Title"/></title>
      <xsl:for-each select="document(.//tcm:ComponentPresentation/tcm:Component/@xlink:href)//h:News">
        <xsl:sort select="h:date" order="descending"/>
        <xsl:if test="position() &lt;= 2">
          <item>
            <title><xsl:value-of select="h:headline"/></title>
            <description><xsl:value-of select="h:summary"/></description>
            <pubDate><xsl:value-of select="h:date"/></pubDate>
            <dc:creator>Harbour office</dc:creator>
          </item>
        </xsl:if>
      </xsl:for-each>
    </channel></rss>
  </xsl:template>
</xsl:stylesheet>
