<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:h="urn:harbour"
    xmlns:msxsl="urn:schemas-microsoft-com:xslt"
    xmlns:exsl="http://exslt.org/common"
    exclude-result-prefixes="h msxsl exsl">
  <xsl:output method="html" indent="no"/>
  <xsl:template match="/">
    <xsl:variable name="tags"><xsl:call-template name="split"><xsl:with-param name="text" select="concat(//h:tags, ',')"/></xsl:call-template></xsl:variable>
    <xsl:variable name="empty"><xsl:if test="//h:none">x</xsl:if></xsl:variable>
    <ul><xsl:for-each select="exsl:node-set($tags)/tag"><xsl:sort select="."/><li><xsl:value-of select="."/></li></xsl:for-each></ul>
    <p>Last <xsl:value-of select="exsl:node-set($tags)/tag[last()]"/></p>
    <p>Text <xsl:value-of select="$tags"/></p>
    <p>Empty is <xsl:value-of select="boolean($empty)"/></p>
    <p>Known <xsl:value-of select="concat(function-available('exsl:node-set'), ' ', function-available('exsl:nothing'))"/></p>
  </xsl:template>
  <xsl:template name="split">
    <xsl:param name="text"/>
    <xsl:if test="$text">
      <tag><xsl:value-of select="normalize-space(substring-before($text, ','))"/></tag>
      <xsl:call-template name="split"><xsl:with-param name="text" select="substring-after($text, ',')"/></xsl:call-template>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
