<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:h="urn:harbour"
    exclude-result-prefixes="h">
  <xsl:output method="html" indent="no"/>
  <xsl:key name="byBoat" match="h:member" use="h:boat"/>
  <xsl:template match="/">
    <xsl:for-each select="//h:member[generate-id() = generate-id(key('byBoat', h:boat)[1])]">
      <xsl:sort select="h:boat"/>
      <h3><xsl:value-of select="concat(h:boat, ' (', count(key('byBoat', h:boat)), ')')"/></h3>
      <ul><xsl:for-each select="key('byBoat', h:boat)"><li><xsl:value-of select="h:name"/></li></xsl:for-each></ul>
    </xsl:for-each>
    <p>Boats: <xsl:value-of select="count(//h:member[count(. | key('byBoat', h:boat)[1]) = 1][h:boat])"/></p>
    <p>Roles: <xsl:value-of select="count(//h:member[not(h:role = preceding-sibling::h:member/h:role)])"/></p>
  </xsl:template>
</xsl:stylesheet>
