<Schema xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Tea</Title>
  <NamespaceURI>urn:fernhill</NamespaceURI>
  <RootElementName>Tea</RootElementName>
  <XSD>
    <xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema" xmlns:tcmi="http://www.tridion.com/ContentManager/5.0/Instance">
      <xsd:element name="Tea">
        <xsd:complexType>
          <xsd:sequence>
            <xsd:element name="name" type="xsd:normalizedString"/>
            <xsd:element name="sku" type="xsd:normalizedString"/>
            <xsd:element name="summary" type="xsd:normalizedString"/>
            <xsd:element name="image" type="tcmi:SimpleLink"/>
            <xsd:element name="description" type="tcmi:XHTML"/>
            <xsd:element name="temperature" type="xsd:decimal"/>
            <xsd:element name="minutes" type="xsd:decimal"/>
          </xsd:sequence>
        </xsd:complexType>
      </xsd:element>
    </xsd:schema>
  </XSD>
</Schema>
